
#include "cli/commands.hpp"
#include "harness/config/schema.hpp"
#include "support/files.hpp"
#include "support/log.hpp"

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

int init(const Path& config) {
  if (std::filesystem::exists(std::filesystem::symlink_status(config))) {
    throw InputError("{}: it exists already; name another file", config.string());
  }
  write_file(config, kStarter);
  if (config == "-") return kSuccess;
  write_file(config.parent_path() / "fvslab.schema.json", config_schema());
  log_info("wrote {0}, and beside it a schema for your editor; next: fvslab run {0} --out out",
           config.string());
  return kSuccess;
}

}  // namespace

void add_init(const Command& program) {
  static std::string file = "experiment.json";
  const Command command = program.subcommand("init", "Write a starter config",
                                             {"fvslab init", "fvslab init mine.json"});
  command.text("FILE", file, "", "Default: experiment.json");
  command.on_run([] { return init(file); });
}

}  // namespace fvslab
