#include "harness/solve/under_limits.hpp"

#include <fmt/format.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <ctime>

#include "harness/host/run_clock.hpp"
#include "support/files.hpp"

namespace fvslab {
namespace {

/// Code that cannot throw aborts when an allocation fails, or uses the null pointer.
void on_crash(int signal) {
  if (errno == ENOMEM) _exit(kAllocationFailed);
  std::signal(signal, SIG_DFL);
  raise(signal);
}

class ImposedLimits {
 public:
  explicit ImposedLimits(const Limits& limits) {
    getrlimit(RLIMIT_DATA, &data_before_);
    if (limits.memory_mb) {
      // RLIMIT_DATA counts what the solver allocates, but not the program or the shared graph.
      rlimit data = data_before_;
      data.rlim_cur = std::min<rlim_t>(*limits.memory_mb << 20, data.rlim_max);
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
  ImposedLimits(const ImposedLimits&) = delete;
  ImposedLimits& operator=(const ImposedLimits&) = delete;

  ~ImposedLimits() {
    for (timer_t timer : timers_) timer_delete(timer);
    setrlimit(RLIMIT_DATA, &data_before_);
  }

 private:
  void signal_after(clockid_t clock, double seconds, int signal) {
    sigevent event{};
    event.sigev_notify = SIGEV_SIGNAL;
    event.sigev_signo = signal;
    timer_t timer{};
    const itimerspec when{.it_interval = {}, .it_value = timespec_of(seconds)};
    if (timer_create(clock, &event, &timer) != 0 || timer_settime(timer, 0, &when, nullptr) != 0)
      throw_errno("cannot set a timer");
    timers_.push_back(timer);
  }

  rlimit data_before_{};
  std::vector<timer_t> timers_;
};

}  // namespace

RunOutcome under_limits(const Limits& limits, const std::function<RunOutcome()>& action) {
  const ImposedLimits imposed(limits);
  try {
    return action();
  } catch (const std::bad_alloc&) {
    return {Stop::kOutOfMemory, Outcome::kOutOfMemory, "the solver could not allocate memory"};
  } catch (const std::exception& error) {
    return {Stop::kCrashed, Outcome::kCrashed,
            fmt::format("the run ended in an error: {}", error.what())};
  }
}

}  // namespace fvslab
