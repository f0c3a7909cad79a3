#pragma once

#include <algorithm>
#include <ctime>
#include <functional>
#include <utility>

namespace fvslab {

inline double seconds_on(clockid_t clock) {
  timespec now{};
  clock_gettime(clock, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

inline double thread_cpu_seconds() { return seconds_on(CLOCK_THREAD_CPUTIME_ID); }

/// The CPU time since construction, cheap enough to read in an inner loop.
///
/// The kernel's CPU clock costs a system call and the wall clock does not. So the former is read
/// every 200 microseconds, and the latter fills in between. A reading is thus at most that much
/// ahead of the truth.
class RunClock {
 public:
  explicit RunClock(std::function<double()> read_cpu) : read_cpu_(std::move(read_cpu)) {}

  double cpu_seconds() {
    const double wall = wall_seconds();
    if (wall - wall_at_sync_ > kSyncInterval) {
      cpu_at_sync_ = read_cpu_() - cpu_start_;
      wall_at_sync_ = wall_seconds();
    }
    return latest_ = std::max(latest_, cpu_at_sync_ + std::max(0.0, wall - wall_at_sync_));
  }

  double wall_seconds() const { return seconds_on(CLOCK_MONOTONIC) - wall_start_; }

 private:
  static constexpr double kSyncInterval = 200e-6;

  std::function<double()> read_cpu_;
  double wall_start_ = seconds_on(CLOCK_MONOTONIC);
  double cpu_start_ = read_cpu_();
  double wall_at_sync_ = 0;
  double cpu_at_sync_ = 0;
  double latest_ = 0;
};

}  // namespace fvslab
