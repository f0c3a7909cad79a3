#include "records/baseline.hpp"

#include "cli/commands.hpp"
#include "records/results.hpp"
#include "support/log.hpp"

namespace fvslab {

void add_baseline(const Command& program) {
  static std::string folder;
  static std::string out = "-";
  const Command command =
      program.subcommand("baseline", "Save a result folder's sizes as a small file for `compare`",
                         {"fvslab baseline out/main --out baseline.json"});
  command.required("DIR", folder, "A result folder");
  command.text("--out", out, "FILE", "Default: stdout");
  command.on_run([] {
    const Results results(folder);
    if (results.is_cut()) log_warning("protocol {}", results.protocol());
    if (results.failed_count() > 0)
      log_warning("{} failed", count_of(results.failed_count(), "run"));
    write_baseline(baseline_of(results), out);
    return kSuccess;
  });
}

}  // namespace fvslab
