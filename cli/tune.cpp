
#include "analysis/gate/tuning_verdict.hpp"
#include "analysis/report/report.hpp"
#include "analysis/statistics/rank_tests.hpp"
#include "cli/commands.hpp"
#include "harness/host/interrupt.hpp"
#include "harness/host/machine.hpp"
#include "harness/tuning/run_tuning.hpp"
#include "support/log.hpp"

namespace fvslab {
namespace {

int tune(const Path& config, const Path& folder, unsigned jobs) {
  const Tuned tuned = run_tuning(config, folder, jobs, friedman_survivors);
  if (!tuned.finished) {
    log_warning("no finished run is lost: the same command again goes on from here");
    return 128 + interrupt_signal();
  }
  const Path winner_file = folder / "winner.json";
  const auto name_no_winner = [&](const std::string& reason) {
    remove(winner_file);
    print_result(
        fmt::format("There is no winner: the race's leader {}. It was {}\n", reason, tuned.entry));
    return kCheckFailed;
  };
  print_result(fmt::format("The race took {}.\n", tuned.cost));
  if (!tuned.failures.empty()) return name_no_winner("failed " + tuned.failures);

  const Study results{Results(folder)};
  write_report(results, folder);
  const TuningVerdict verdict(results.evidence);
  print_result(fmt::format("On the {}:\n\n{}\n",
                           count_of(results.experiment().instances.size(), "test instance"),
                           to_plain_text(verdict.gate().document())));
  if (const std::string reason = verdict.objection(); !reason.empty())
    return name_no_winner(reason);

  write_file(winner_file, tuned.entry + '\n');
  const std::string title =
      verdict.shows_a_gain()
          ? "The winner"
          : fmt::format("The test does not show that the race's leader beats the {}.\nThe leader",
                        tuned.rival_label);
  print_result(fmt::format("{}, for a config's \"solvers\":\n{}\n", title, tuned.entry));
  return results.failed_count() == 0 && results.evidence.bound_faults().empty() ? kSuccess
                                                                                : kCheckFailed;
}

}  // namespace

void add_tune(const Command& program) {
  static std::string config;
  static std::string out;
  static std::optional<unsigned> jobs;
  const Command command =
      program.subcommand("tune", "Race a parameter space; the same command again resumes",
                         {"fvslab tune examples/tune.json --out out/tune"});
  command.required("CONFIG", config, "A config with the key \"tune\"");
  command.required("--out", out, "The result folder");
  add_jobs_option(command, jobs);
  command.on_run([] { return tune(config, out, jobs.value_or(usable_cores())); });
}

}  // namespace fvslab
