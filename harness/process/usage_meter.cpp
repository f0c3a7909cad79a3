#include "harness/process/usage_meter.hpp"

#include <algorithm>
#include <csignal>
#include <ctime>
#include <numeric>
#include <vector>

#include "harness/host/run_clock.hpp"
#include "harness/process/process_stat.hpp"
#include "harness/process/process_tree.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

/// Between vfork and exec, a child shows its parent's memory as its own.
bool borrows_memory(const ProcessStat& child) {
  if (!child.is_fork() || child.own_seconds() > 0) return false;
  const ProcessStat parent(child.parent());
  return parent.virtual_bytes() == child.virtual_bytes() &&
         parent.resident_mb() == child.resident_mb();
}

/// Resident memory with each shared page divided among its users.
double share_of_memory_mb(pid_t process) {
  if (borrows_memory(ProcessStat(process))) return 0;
  const std::string text = proc_file(process, "smaps_rollup");
  const std::size_t line = text.find("\nPss:");
  // Read afresh: it is 0 if the text is missing because the process has just ended.
  if (line == std::string::npos) return ProcessStat(process).resident_mb();
  std::string_view rest = std::string_view(text).substr(line + 5);
  return parse_number<double>(take_word(rest)).value_or(0) / 1024;
}

}  // namespace

double cpu_seconds_of(const rusage& usage) {
  return static_cast<double>(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
         1e-6 * static_cast<double>(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
}

double seconds_of_reaped_children() {
  rusage reaped{};
  getrusage(RUSAGE_CHILDREN, &reaped);
  return cpu_seconds_of(reaped);
}

void UsageMeter::read_cpu() {
  // A parent is read before its children, so one that is reaped meanwhile is never counted twice.
  double own = 0;
  double reaped = seconds_of_reaped_children() - reaped_before_;
  std::map<pid_t, Seen> now;
  for (const pid_t process : descendants()) {
    const ProcessStat stat(process);
    if (stat.is_gone() || now.contains(process)) continue;
    clockid_t clock{};
    const double precise = clock_getcpuclockid(process, &clock) == 0 ? seconds_on(clock) : 0;
    const double seconds = std::max(precise, stat.own_seconds());
    now[process] = {stat.start_time(), stat.parent(), seconds, stat.reaped_seconds(),
                    stat.ignores(SIGCHLD)};
    own += seconds;
    reaped += stat.reaped_seconds();
    // With its two low bits clear, the id is of the clock that `ulimit -t` goes by. That one counts
    // whole ticks, and runs ahead on a busy machine.
    const double charged = precise > 0 ? seconds_on(clock & ~3) : 0;
    busiest_seconds_ = std::max({busiest_seconds_, seconds, charged});
    saw_a_stop_ = saw_a_stop_ || stat.is_stopped();
    needs_close_watch_ = needs_close_watch_ || stat.ignores(SIGCHLD);
  }
  settle_the_missing(now);
  living_ = std::move(now);

  // Neither account of the ended is ever too high. Ours misses the brief ones; the kernel's misses
  // those of a parent with SA_NOCLDWAIT, which /proc does not show, and is cut to whole ticks.
  const double by_kernel = reaped + discarded_seconds_;
  needs_close_watch_ = needs_close_watch_ || ended_seconds_ > by_kernel + 0.03;
  cpu_seconds_ = std::max(cpu_seconds_, own + std::max(by_kernel, ended_seconds_));
}

void UsageMeter::settle_the_missing(std::map<pid_t, Seen>& now) {
  for (const auto& [process, seen] : living_) {
    const auto found = now.find(process);
    if (found != now.end() && found->second.start_time == seen.start_time) continue;
    // A listing can miss a process that is changing its parent.
    if (const ProcessStat stat(process); !stat.is_gone() && stat.start_time() == seen.start_time) {
      now[process] = seen;
      continue;
    }
    ended_seconds_ += seen.own_seconds;
    const auto parent = now.find(seen.parent);
    if (parent != now.end() && parent->second.discards_children &&
        !ProcessStat(seen.parent).has_ended()) {
      discarded_seconds_ += seen.own_seconds + seen.reaped_seconds;
    }
  }
}

double UsageMeter::cpu_seconds_of_one(pid_t process) const {
  const auto found = living_.find(process);
  return found == living_.end() ? 0 : found->second.own_seconds;
}

void UsageMeter::read_memory() {
  const std::vector<pid_t> processes = descendants();
  if (processes.size() == 1) {
    peak_memory_mb_ = std::max(peak_memory_mb_, ProcessStat(processes[0]).resident_mb());
    return;
  }
  std::vector<double> shares(processes.size());
  std::ranges::transform(processes, shares.begin(), share_of_memory_mb);
  if (std::accumulate(shares.begin(), shares.end(), 0.0) <= peak_memory_mb_) return;
  // When a process ends during a pass, its share passes to those that are read after it. So only
  // what each still holds in a second pass counts.
  double confirmed = 0;
  for (std::size_t i = 0; i < processes.size(); ++i)
    confirmed += std::min(shares[i], share_of_memory_mb(processes[i]));
  peak_memory_mb_ = std::max(peak_memory_mb_, confirmed);
}

}  // namespace fvslab
