
#include "analysis/report/report.hpp"
#include "cli/commands.hpp"
#include "cli/run_suite.hpp"
#include "harness/cluster/slurm.hpp"
#include "harness/host/interrupt.hpp"
#include "harness/host/machine.hpp"
#include "harness/run/run_experiment.hpp"
#include "support/log.hpp"

namespace fvslab {
namespace {

struct RunArguments {
  std::string config;
  std::string out;
  std::optional<unsigned> jobs;
  QuickLook quick_look;
  std::string rebuilt;
  bool dry_run = false;
  bool full = false;
  bool retry_failed = false;
  std::string shard;
  bool slurm = false;
  SlurmOptions slurm_options;
};

RunOptions options_of(const RunArguments& arguments) {
  RunOptions options{arguments.config, arguments.out, arguments.jobs.value_or(usable_cores()),
                     arguments.quick_look};
  if (arguments.rebuilt == "keep") options.resume.on_rebuilt = OnRebuilt::kKeep;
  if (arguments.rebuilt == "rerun") options.resume.on_rebuilt = OnRebuilt::kRerun;
  options.resume.retry_failed = arguments.retry_failed;
  if (!arguments.shard.empty()) options.shard = Shard::parse(arguments.shard);

  if (arguments.out.empty() && (arguments.slurm || !arguments.dry_run))
    throw InputError("--out is required: the folder for the results");
  if (arguments.slurm && (options.shard || arguments.jobs))
    throw InputError("--slurm sets --shard and --jobs itself; see --tasks");
  if (!arguments.slurm &&
      (arguments.slurm_options.tasks || !arguments.slurm_options.sbatch.empty()))
    throw InputError("--tasks and --sbatch need --slurm");
  return options;
}

int run_here(const RunOptions& options) {
  RunEnd end = run_experiment(options);
  std::vector<std::string> faults;
  const bool reported = end.lock.leave([&] {
    const Study results{Results(options.folder)};
    const std::string shown = write_report(results, options.folder);
    faults = results.evidence.bound_faults();
    if (end.left > 0) {
      log_warning("stopped after {} of {} runs", results.finished_count(), results.runs().size());
      return;
    }
    print_result(shown);
    log_info("results are in {}: report.html, runs.csv, summary.csv and tables/",
             options.folder.string());
    if (results.evidence.doubts().has(DoubtKind::kChangedFiles))
      log_warning("they include runs from before your change; --rebuilt rerun repeats those");
    if (!options.shard) end.failed = results.failed_count();
  });
  for (const std::string& fault : faults) log_error("{}", fault);
  if (!reported) log_info("other shards are at work; the last one writes the tables");
  if (end.left > 0) {
    log_warning("no finished run is lost: the same command again goes on from here");
    return 128 + interrupt_signal();
  }
  if (end.failed == 0) return faults.empty() ? kSuccess : kCheckFailed;
  log_error("{} failed; `fvslab status` shows why, and --retry-failed repeats them",
            count_of(end.failed, "run"));
  return kCheckFailed;
}

int run_all(const Suite& suite, const RunArguments& arguments, const RunOptions& options) {
  if (arguments.slurm || options.shard || !protocol_words(options.quick_look).empty())
    throw InputError(
        "a suite has its own quick protocol, and runs on one machine; give --slurm, --shard or "
        "cuts to one of its configs");
  if (!arguments.dry_run) return run_suite(suite, options, arguments.full, run_here);
  print_result(describe_suite(suite, options.jobs));
  return kSuccess;
}

int run(const RunArguments& arguments) {
  const RunOptions options = options_of(arguments);
  if (const auto suite = read_suite(options.config)) return run_all(*suite, arguments, options);
  if (arguments.full)
    throw InputError("--full is for a suite; one experiment runs in full unless it is cut");
  if (!arguments.slurm && !arguments.dry_run) return run_here(options);
  print_result(arguments.slurm
                   ? submit_to_slurm(options, arguments.slurm_options, arguments.dry_run)
                   : describe_plan(options));
  return kSuccess;
}

}  // namespace

void add_run(const Command& program) {
  static RunArguments arguments;
  const Command command = program.subcommand(
      "run", "Run the experiment in a config; the same command again resumes it",
      {"fvslab run tang2017-table4 --out out/table4", "fvslab run tang2017-table3 --dry-run",
       "fvslab run tang2017-table2 --out out/quick --runs 2 --only 'P50-*'"});
  command.required("CONFIG", arguments.config, "A JSON file, or a name from `fvslab configs`");
  command.text("--out", arguments.out, "DIR REQUIRED",
               "The result folder; only --dry-run needs none");
  add_jobs_option(command, arguments.jobs);
  command.flag("--dry-run", arguments.dry_run, "Show the run count and CPU hours; run nothing");
  command.flag("--full", arguments.full,
               "For a suite: the full protocol in place of the quick one");
  command.number("--runs", arguments.quick_look.runs, 1, kMaxRuns, "Replace the config's runs");
  command.number("--time-scale", arguments.quick_look.time_scale, 1e-9, 1e6,
                 "Multiply every time and work limit");
  command.list("--only", arguments.quick_look.only, "PATTERN",
               "Keep only matching instances or labels (repeatable)");
  command.flag("--stop-at-best-known", arguments.quick_look.stop_at_best_known,
               "End a run once it has the best-known size");
  command.flag("--skip-missing", arguments.quick_look.skip_missing,
               "Leave out instances that are not installed");
  command.choice("--rebuilt", arguments.rebuilt, {"keep", "rerun"},
                 "What to do with runs from another build of a solver");
  command.flag("--retry-failed", arguments.retry_failed,
               "Repeat the runs that failed or did not get their CPU time");
  command.text("--shard", arguments.shard, "I/N",
               "Do only the Ith of N parts; shards may share a folder");
  command.flag("--slurm", arguments.slurm, "Submit what is missing as a Slurm job array");
  command.number("--tasks", arguments.slurm_options.tasks, 1, kMaxPlannedRuns,
                 "With --slurm: the size of the array (default: about an hour each)");
  command.list("--sbatch", arguments.slurm_options.sbatch, "OPTION",
               "With --slurm: pass on, as in --sbatch=--partition=long (repeatable)");
  command.on_run([] { return run(arguments); });
}

}  // namespace fvslab
