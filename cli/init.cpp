
#include <map>

#include "cli/commands.hpp"
#include "harness/config/schema.hpp"
#include "support/bundle.hpp"
#include "support/files.hpp"
#include "support/log.hpp"
#include "support/subprocess.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

constexpr std::string_view kStarter = R"({
  "$schema": "fvslab.schema.json",
  // Catalogue names (see `fvslab datasets list`), or files relative to this one.
  "instances": ["pardalos/P500-?000"],
  "solvers": [
    // Your program gets the graph on stdin, and prints its solution when SIGTERM comes:
    // {"label": "mine", "command": ["./my-solver", "--seed", "{seed}"]},
    // With these, sa-fvsp uses all its time, as a fair baseline must.
    {"solver": "sa-fvsp", "params": {"max_fail": 0, "frozen_after": 1000000000}, "sweep": {"t0": [0.3, 0.6]}},
    {"solver": "flagship"}
  ],
  "runs": 3,
  "seed": 1,
  "limits": {"cpu_seconds": 1}
}
)";

/// A bundled folder of examples/starter/, with its experiment.json under the name `config`.
std::map<Path, std::string_view> starter_files(const Path& config, const std::string& solver) {
  if (solver.empty()) return {{config, kStarter}};
  if (config == "-") throw InputError("--solver writes several files; name the config's");
  std::map<Path, std::string_view> files;
  for (const BundledFile& file : bundled_files()) {
    const Path path = file.path;
    if (path.parent_path() != Path("examples/starter") / (solver == "cpp" ? "plugin" : solver))
      continue;
    files[path.extension() == ".json" ? config : config.parent_path() / path.filename()] =
        file.content;
  }
  return files;
}

int init(const Path& config, const std::string& solver) {
  const std::map<Path, std::string_view> files = starter_files(config, solver);
  for (const auto& file : files) {
    if (exists(symlink_status(file.first)))
      throw InputError("{}: it exists already; choose another name or folder", file.first.string());
  }
  if (config.has_parent_path()) create_folder(config.parent_path());
  std::vector<std::string> names;
  for (const auto& [path, content] : files) {
    write_file(path, content);
    names.push_back(path);
  }
  if (config == "-") return kSuccess;
  write_file(config.parent_path() / "fvslab.schema.json", config_schema());
  log_info("wrote {}, and a schema for your editor", join(names));
  if (solver == "plugin" || solver == "cpp")
    log_info("in that folder, build the plugin: cmake -B build && cmake --build build");
  if (solver == "python")
    log_info("put your heuristic in {}", (config.parent_path() / "search.py").string());
  log_info("next: {}", shell_words({"fvslab", "run", config, "--out", "out" / config.stem()}));
  return kSuccess;
}

}  // namespace

void add_init(const Command& program) {
  static std::string file = "experiment.json";
  static std::string solver;
  const Command command =
      program.subcommand("init", "Write a starter config, and perhaps a solver to go with it",
                         {"fvslab init", "fvslab init mine/experiment.json --solver python"});
  command.text("FILE", file, "", "Default: experiment.json");
  command.choice("--solver", solver, {"python", "plugin", "cpp"},
                 "Also write a small working solver: in Python, or as a C++ plugin");
  command.on_run([] { return init(file, solver); });
}

}  // namespace fvslab
