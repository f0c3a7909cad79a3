#include "harness/worker/child_watch.hpp"

#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <csignal>
#include <ctime>
#include <new>
#include <utility>

#include "harness/host/run_clock.hpp"
#include "harness/process/process_stat.hpp"
#include "harness/solve/under_limits.hpp"
#include "support/files.hpp"

namespace fvslab {
namespace {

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

}  // namespace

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
