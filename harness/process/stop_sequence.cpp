#include "harness/process/stop_sequence.hpp"

#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <csignal>
#include <map>
#include <utility>

#include "harness/process/process_stat.hpp"
#include "harness/process/process_tree.hpp"

namespace fvslab {
namespace {

bool is_running(pid_t process) { return !ProcessStat(process).has_ended(); }

bool sleeps_in(pid_t process, std::string_view kernel_function) {
  return proc_file(process, "wchan").starts_with(kernel_function);
}

/// One that even catches SIGVTALRM, as sort does and Bash with a trap on EXIT, only cleans up after
/// any signal, and then dies. Inside sigwait(), a blocked signal shows as unblocked.
bool handles_sigterm(pid_t process) {
  const ProcessStat stat(process);
  return stat.blocks(SIGTERM) || (stat.catches(SIGTERM) && !stat.catches(SIGVTALRM)) ||
         sleeps_in(process, "do_sigtimedwait");
}

bool reads_pipe(pid_t process) {
  const Path folder = fmt::format("/proc/{}/fd", process);
  return std::ranges::any_of(ids_in(folder), [&](int descriptor) {
    // The link's permissions are the mode that the file was opened in.
    const Path link = folder / std::to_string(descriptor);
    struct stat status {};
    std::error_code gone;
    return is_fifo(link, gone) && lstat(link.c_str(), &status) == 0 &&
           (status.st_mode & S_IWUSR) == 0;
  });
}

/// All but the spared. timeout(1) is spared too, as it would signal its whole group.
std::vector<pid_t> answering_processes() {
  std::map<pid_t, ProcessStat> living;
  std::set<pid_t> parents;
  double all_seconds = 0;
  for (const pid_t process : descendants()) {
    const ProcessStat stat(process);
    if (stat.has_ended()) continue;
    living.emplace(process, stat);
    parents.insert(stat.parent());
    all_seconds += stat.own_seconds() + stat.reaped_seconds();
  }
  std::vector<pid_t> chosen;
  for (const auto& [process, stat] : living) {
    const bool is_parent = parents.contains(process);
    const bool does_the_work = stat.own_seconds() > 0.05 + all_seconds / 2;
    if (is_parent && proc_file(process, "comm") == "timeout\n") continue;
    if (handles_sigterm(process) || stat.ignores(SIGTERM) || does_the_work ||
        !(is_parent || reads_pipe(process))) {
      chosen.push_back(process);
    }
  }
  return chosen;
}

/// The highest of `others` above a process; 0 if there is none.
pid_t highest_above(pid_t process, const std::set<pid_t>& others) {
  pid_t highest = 0;
  while ((process = ProcessStat(process).parent()) > 0) {
    if (others.contains(process)) highest = process;
  }
  return highest;
}

}  // namespace

StopSequence::StopSequence(Moment now, double grace) : deadline_(now.wall_seconds + grace) {
  const std::vector<pid_t> answering = answering_processes();
  tell_the_topmost(answering.empty() ? descendants() : answering, now);
}

void StopSequence::go_on(Moment now, bool has_output) {
  if (workers_.empty()) return tell_the_spared(now);
  if (std::ranges::none_of(mains_, is_running))
    mains_ended_at_ = std::min(mains_ended_at_, now.wall_seconds);
  if (chance_is_over(now)) tell_the_workers(now, has_output);
}

void StopSequence::tell_the_topmost(const std::vector<pid_t>& processes, Moment now) {
  std::set<pid_t> handlers;
  std::ranges::copy_if(processes, std::inserter(handlers, handlers.end()), handles_sigterm);
  mains_.clear();
  workers_.clear();
  mains_told_at_ = now;
  mains_ended_at_ = HUGE_VAL;
  for (const pid_t process : processes) {
    const pid_t main = highest_above(process, handlers);
    if (main == 0) continue;
    mains_.insert(main);
    workers_.insert(process);
  }
  for (const pid_t process : processes) {
    if (!workers_.contains(process) && told_.insert(process).second) kill(process, SIGTERM);
  }
}

bool StopSequence::chance_is_over(Moment now) const {
  const double waited = now.wall_seconds - mains_told_at_.wall_seconds;
  if (waited >= std::min((deadline_ - mains_told_at_.wall_seconds) / 2, 5.0)) return true;
  if (now.wall_seconds >= mains_ended_at_ + 0.1) return true;
  // A shell runs its trap only once its command has ended. From outside, that is the same as a main
  // that lets a worker finish a step, but each second given to it is search beyond the limit.
  if (!std::ranges::all_of(mains_, [](pid_t main) { return sleeps_in(main, "do_wait"); }))
    return false;
  const bool awaits_signal = std::ranges::any_of(workers_, [](pid_t worker) {
    return handles_sigterm(worker) && !ProcessStat(worker).is_fork();
  });
  return waited >= 2 || (awaits_signal && now.cpu_seconds >= mains_told_at_.cpu_seconds + 0.5);
}

void StopSequence::tell_the_workers(Moment now, bool has_output) {
  const bool has_answered = has_output && mains_ended_at_ < HUGE_VAL;
  const std::vector<pid_t> answering = answering_processes();
  std::vector<pid_t> next;
  for (const pid_t process : descendants()) {
    const bool is_new_worker =
        std::ranges::count(answering, process) > 0 && highest_above(process, mains_) != 0;
    if (!workers_.contains(process) && !is_new_worker) continue;
    if (has_answered && ProcessStat(process).is_fork() && handles_sigterm(process)) {
      kill(process, SIGKILL);  // It has its main's handler, which would answer again.
    } else {
      next.push_back(process);
    }
  }
  tell_the_topmost(next, now);
}

/// Once those that were told have ended, the rest have a moment to pass the answer on.
void StopSequence::tell_the_spared(Moment now) {
  if (std::ranges::any_of(told_, is_running)) return;
  told_.clear();
  tell_all_at_ =
      std::min(tell_all_at_, now.wall_seconds + std::min((deadline_ - now.wall_seconds) / 2, 2.0));
  if (now.wall_seconds < tell_all_at_ || std::exchange(told_all_, true)) return;
  for (const pid_t process : descendants()) kill(process, SIGTERM);
}

}  // namespace fvslab
