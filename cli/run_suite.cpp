#include "cli/run_suite.hpp"

#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>

#include "analysis/evidence/study.hpp"
#include "analysis/render/document.hpp"
#include "analysis/report/suite_index.hpp"
#include "cli/command.hpp"
#include "harness/plan/missing_instances.hpp"
#include "records/suite_record.hpp"
#include "support/log.hpp"
#include "support/progress.hpp"

namespace fvslab {
namespace {

RunOptions options_for(const Suite::Member& member, RunOptions options, bool full) {
  options.config = member.config;
  options.folder /= member.folder;
  options.quick_look = full ? QuickLook() : member.quick;
  options.quick_look.skip_missing = true;
  return options;
}

bool has_instances(const Suite::Member& member) {
  return !std::ranges::all_of(read_config(member.config).sources, is_missing);
}

/// Runs with no time limit count as nothing.
double most_cpu_seconds(const RunOptions& options) {
  const Config config = read_with_options(options);
  double seconds = 0;
  for (const Entry& entry : config.experiment.entries)
    seconds += entry.limits.cpu_seconds.value_or(0);
  return seconds * config.experiment.runs * static_cast<double>(config.sources.size());
}

/// An experiment forks its workers before it starts a thread, so each needs a fresh process.
int in_own_process(const std::function<int()>& action) {
  const pid_t child = fork();
  if (child < 0) throw_errno("cannot start a process");
  if (child == 0) {
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    try {
      _exit(action());
    } catch (const std::exception& error) {
      log_error("{}", error.what());
      _exit(kBadInput);
    }
  }
  const auto before =
      std::signal(SIGINT, SIG_IGN);  // Ctrl-C reaches the child, which ends cleanly.
  int status = 0;
  waitpid(child, &status, 0);
  std::signal(SIGINT, before);
  return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

}  // namespace

std::string describe_suite(const Suite& suite, unsigned jobs) {
  Grid grid{.columns = {{"", "experiment", true}, {"CPU hours", "quick"}, {"CPU hours", "full"}}};
  double quick_total = 0;
  double full_total = 0;
  for (const Suite::Member& member : suite.members) {
    if (!has_instances(member)) {
      grid.rows.push_back({member.folder, "no instances", "no instances"});
      continue;
    }
    const double quick = most_cpu_seconds(options_for(member, {}, false));
    const double full = most_cpu_seconds(options_for(member, {}, true));
    grid.rows.push_back(
        {member.folder, fmt::format("{:.3f}", quick / 3600), fmt::format("{:.1f}", full / 3600)});
    quick_total += quick;
    full_total += full;
  }
  const std::string cost = fmt::format(
      "With {}, the quick protocol takes at most {}, and --full {} ({:.0f} CPU hours). That leaves "
      "out runs with no time limit, and instances that are not installed.",
      count_of(jobs, "job"), duration_text(quick_total / jobs), duration_text(full_total / jobs),
      full_total / 3600);
  return to_plain_text({suite.name, {suite.description}, {grid}, {cost}});
}

int run_suite(const Suite& suite, const RunOptions& options, bool full,
              const std::function<int(const RunOptions&)>& run_one) {
  std::vector<IndexEntry> entries;
  SuiteRecord record{suite.name, suite.description};
  int worst = kSuccess;
  for (const Suite::Member& member : suite.members) {
    record.members.push_back({member.paper, member.folder});
    if (!has_instances(member)) {
      std::string& reason = record.members.back().why_not_run;
      reason = "none of its instances is installed; see `fvslab datasets`";
      entries.push_back(IndexEntry::not_run(member.paper, member.folder, reason));
      continue;
    }
    const int status = in_own_process([&] { return run_one(options_for(member, options, full)); });
    if (status > kCheckFailed) return status;
    worst = std::max(worst, status);
    const Study results{Results(options.folder / member.folder)};
    entries.push_back(IndexEntry::of(member.paper, member.folder, results.evidence));
  }
  create_folder(options.folder);
  write_suite_record(record, options.folder);
  print_result(write_index(suite.name, suite.description, entries, options.folder));
  log_info("the index is {}", (options.folder / "index.html").string());
  return worst;
}

}  // namespace fvslab
