#include "harness/worker/child_watch.hpp"

#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <csignal>
#include <ctime>
#include <new>
#include <utility>

#include "harness/process/process_stat.hpp"
#include "support/files.hpp"

namespace fvslab {
namespace {

timespec timespec_of(double seconds) {
  const double whole = std::floor(seconds);
  return {static_cast<std::time_t>(whole), static_cast<long>(1e9 * (seconds - whole))};
}

void signal_after(clockid_t clock, double seconds, int signal) {
  sigevent event{};
  event.sigev_notify = SIGEV_SIGNAL;
  event.sigev_signo = signal;
  timer_t timer{};
  const itimerspec when{.it_interval = {}, .it_value = timespec_of(seconds)};
  if (timer_create(clock, &event, &timer) != 0 || timer_settime(timer, 0, &when, nullptr) != 0)
    throw_errno("cannot set a timer");
}

/// The CPU time at which a solver that does not heed its budget is ended.
double backstop_of(double cpu_limit) { return 1.1 * cpu_limit + 2; }

std::shared_ptr<std::atomic<double>> number_shared_with_forks() {
  constexpr std::size_t kSize = sizeof(std::atomic<double>);
  void* memory = mmap(nullptr, kSize, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw_errno("cannot share memory with a run");
  return {new (memory) std::atomic<double>(0), [](void* start) { munmap(start, kSize); }};
}

/// Returns early, with true, when a child of this process changes its state.
bool pause_for(double seconds) {
  sigset_t child_signal;
  sigemptyset(&child_signal);
  sigaddset(&child_signal, SIGCHLD);
  sigprocmask(SIG_BLOCK, &child_signal, nullptr);
  siginfo_t ended{};
  waitid(P_ALL, 0, &ended, WEXITED | WNOHANG | WNOWAIT);
  const timespec pause = timespec_of(seconds);
  const bool has_news = ended.si_pid != 0 || sigtimedwait(&child_signal, nullptr, &pause) > 0;
  sigprocmask(SIG_UNBLOCK, &child_signal, nullptr);
  return has_news;
}

/// Code that cannot throw aborts when an allocation fails, or uses the null pointer.
void on_crash(int signal) {
  if (errno == ENOMEM) _exit(kAllocationFailed);
  std::signal(signal, SIG_DFL);
  raise(signal);
}

}  // namespace

void impose(const Limits& limits) {
  if (limits.memory_mb) {
    // RLIMIT_DATA counts what the solver allocates, but not the program or the shared graph.
    rlimit data{};
    getrlimit(RLIMIT_DATA, &data);
    data.rlim_cur = data.rlim_max = std::min<rlim_t>(*limits.memory_mb << 20, data.rlim_max);
    setrlimit(RLIMIT_DATA, &data);
    for (const int signal : {SIGABRT, SIGSEGV}) std::signal(signal, on_crash);
  }
  if (limits.cpu_seconds) {
    // RLIMIT_CPU will not do: it charges whole clock ticks to whoever is running when one falls,
    // and on a busy machine that can be 40% more than a process has used.
    signal_after(CLOCK_PROCESS_CPUTIME_ID, backstop_of(*limits.cpu_seconds), SIGXCPU);
    signal_after(CLOCK_PROCESS_CPUTIME_ID, backstop_of(*limits.cpu_seconds) + 1, SIGKILL);
  }
  if (limits.wall_seconds) signal_after(CLOCK_MONOTONIC, *limits.wall_seconds, SIGALRM);
}

HelperWatch::HelperWatch(Limits limits, int graph_file)
    : limits_(std::move(limits)),
      meter_(seconds_of_reaped_children()),
      seconds_(number_shared_with_forks()) {
  struct stat graph {};
  if (!limits_.memory_mb || fstat(graph_file, &graph) != 0) return;
  memory_at_start_mb_ =
      ProcessStat(getpid()).resident_mb() + static_cast<double>(graph.st_size) / (1 << 20);
}

void HelperWatch::complete(RunOutcome& outcome) const {
  const double counted = *seconds_;
  UsageMeter below;
  below.read_cpu();
  const double helped = std::max(counted, below.cpu_seconds());
  if (helped < 1e-6 || outcome.wall_seconds == 0) return;
  outcome.cpu_seconds += helped - counted;
  const bool is_late = outcome.cpu_seconds >= limits_.cpu_seconds.value_or(HUGE_VAL);
  if (is_late && outcome.stop == Stop::kCompleted) outcome.stop = Stop::kCpuLimit;
}

double HelperWatch::look(pid_t child, ChildExit& exit) {
  constexpr double kUsualPause = 0.02;
  constexpr double kShortestPause = 0.001;
  meter_.read_cpu();
  exit.cpu_seconds = meter_.cpu_seconds();
  const double own = meter_.cpu_seconds_of_one(child);
  if (own > 0) *seconds_ = std::max(seconds_->load(), exit.cpu_seconds - own);
  if (meter_.living() <= 1 && *seconds_ < 1e-6) return kUsualPause;

  const double cpu_limit = limits_.cpu_seconds.value_or(HUGE_VAL);
  if (exit.cpu_seconds > backstop_of(cpu_limit))
    kill(child, exit.cpu_seconds > backstop_of(cpu_limit) + 1 ? SIGKILL : SIGXCPU);
  meter_.read_memory();
  exit.peak_memory_mb = meter_.peak_memory_mb();
  if (limits_.memory_mb &&
      exit.peak_memory_mb - memory_at_start_mb_ > static_cast<double>(*limits_.memory_mb)) {
    exit.out_of_memory = true;
    kill(child, SIGKILL);
  }
  if (meter_.needs_close_watch()) return kShortestPause;
  return std::clamp(std::abs(cpu_limit - exit.cpu_seconds) / 16, kShortestPause, kUsualPause);
}

ChildExit await_end(pid_t child, HelperWatch* helpers) {
  ChildExit exit;
  const int options = WUNTRACED | WCONTINUED | (helpers == nullptr ? 0 : WNOHANG);
  for (double pause = 0.002;;) {
    int status = 0;
    rusage usage{};
    // Not only the child: a helper that has lost its parent ends here too.
    const auto changed =
        static_cast<pid_t>(TEMP_FAILURE_RETRY(wait4(-1, &status, options, &usage)));
    if (changed < 0) return exit;
    if (changed == 0 && helpers != nullptr) {
      if (!pause_for(pause)) pause = helpers->look(child, exit);
    } else if (changed == child && (WIFSTOPPED(status) || WIFCONTINUED(status))) {
      exit.suspended = true;
    } else if (changed == child) {
      exit.status = status;
      exit.cpu_seconds = std::max(exit.cpu_seconds, cpu_seconds_of(usage));
      exit.peak_memory_mb =
          std::max(exit.peak_memory_mb, static_cast<double>(usage.ru_maxrss) / 1024);
      return exit;
    }
  }
}

}  // namespace fvslab
