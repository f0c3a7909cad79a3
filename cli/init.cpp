#include <fmt/format.h>

#include <cerrno>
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
std::map<Path, std::string_view> starter_files(const Path& config, const std::string& kind) {
  if (kind.empty()) return {{config, kStarter}};
  if (config == "-") throw InputError("this starter has several files; name the config's");
  std::map<Path, std::string_view> files;
  for (const BundledFile& file : bundled_files()) {
    const Path path = file.path;
    if (path.parent_path() != Path("examples/starter") / kind) continue;
    files[path.extension() == ".json" ? config : config.parent_path() / path.filename()] =
        file.content;
  }
  return files;
}

/// Where CMake finds this very fvslab: its build folder, or the prefix that it is installed in.
Path package_prefix() {
  const Path folder = std::filesystem::read_symlink("/proc/self/exe").parent_path();
  return exists(folder / "fvslabConfig.cmake") ? folder : folder.parent_path();
}

/// The value of `key` in a build folder's CMakeCache.txt, whose lines are KEY:TYPE=VALUE.
std::string cached_value(const std::string& cache, const std::string& key) {
  for (const std::string_view line : split(cache, '\n')) {
    if (line.starts_with(key + ':')) return std::string(line.substr(line.find('=') + 1));
  }
  return "";
}

/// The commands that configure and build a plugin. A source build lends its own tools, as
/// scripts/build installs no make, and leaves those from conda-forge off the PATH.
std::vector<std::vector<std::string>> plugin_build_steps(const Path& folder, const Path& build) {
  const Path prefix = package_prefix();
  std::vector<std::string> configure = {"cmake", "-S",  folder,
                                        "-B",    build, "-DCMAKE_PREFIX_PATH=" + prefix.string()};
  if (const Path file = prefix / "CMakeCache.txt"; exists(file)) {
    const std::string cache = read_text(file);
    configure[0] = cached_value(cache, "CMAKE_COMMAND");
    configure.insert(configure.end(), {"-G", cached_value(cache, "CMAKE_GENERATOR")});
    for (const char* tool : {"CMAKE_MAKE_PROGRAM", "CMAKE_CXX_COMPILER"}) {
      const std::string program = cached_value(cache, tool);
      if (!program.empty()) configure.push_back(fmt::format("-D{}={}", tool, program));
    }
  }
  return {configure, {configure[0], "--build", build}};
}

/// Commands that work from the current folder, with the program called as it was now.
void log_next_steps(const Path& config, const std::string& kind) {
  const auto log_step = [](const std::vector<std::string>& words) {
    log_info("next: {}", shell_words(words));
  };
  const Path folder = config.has_parent_path() ? config.parent_path() : ".";
  const std::map<std::string, Path> own_code = {{"python", "search.py"},
                                                {"plugin", "random_order.cpp"},
                                                {"exact", "exact.py"},
                                                {"reduction", "my_rule.cpp"}};
  if (!kind.empty()) log_info("your own code goes in {}", (folder / own_code.at(kind)).string());
  const Path build = folder / "build";
  if (kind == "plugin" || kind == "reduction") {
    for (const auto& step : plugin_build_steps(folder, build)) log_step(step);
  }
  if (kind == "reduction")
    log_step({program_invocation_name, "check-rules", "mine", "--plugin", build / "my_rule.so"});
  log_step({program_invocation_name, "run", config, "--out", "out" / config.stem()});
}

/// `kind` is a folder of examples/starter/, or empty for a config alone.
int init(const Path& config, const std::string& kind) {
  const std::map<Path, std::string_view> files = starter_files(config, kind);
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
  log_next_steps(config, kind);
  return kSuccess;
}

}  // namespace

void add_init(const Command& program) {
  static std::string file = "experiment.json";
  static std::string solver;
  static bool reduction = false;
  const Command command = program.subcommand(
      "init", "Write a starter config, and perhaps a solver or a rule to go with it",
      {"fvslab init", "fvslab init mine/experiment.json --solver python",
       "fvslab init mine/experiment.json --reduction"});
  command.text("FILE", file, "", "Default: experiment.json");
  command.choice("--solver", solver, {"python", "plugin", "cpp", "exact"},
                 "Also write a small working solver: a heuristic in Python or as a C++ plugin, or "
                 "an exact one in Python");
  command.flag("--reduction", reduction, "Also write a small reduction rule, as a C++ plugin");
  command.on_run([] {
    if (!reduction) return init(file, solver == "cpp" ? "plugin" : solver);
    if (!solver.empty())
      throw InputError("give --solver or --reduction, each in a folder of its own");
    return init(file, "reduction");
  });
}

}  // namespace fvslab
