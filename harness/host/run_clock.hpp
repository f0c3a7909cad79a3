#pragma once

#include <cmath>
#include <ctime>

#include "library/run_clock.hpp"

namespace fvslab {

/// While a process has a CPU timer or limit, as a timed run does, Linux moves its clock only at
/// scheduler ticks, milliseconds apart. Reading the thread's clock first brings it up to date.
inline double process_cpu_seconds() {
  thread_cpu_seconds();
  return seconds_on(CLOCK_PROCESS_CPUTIME_ID);
}

inline timespec timespec_of(double seconds) {
  const double whole = std::floor(seconds);
  return {static_cast<std::time_t>(whole), static_cast<long>(1e9 * (seconds - whole))};
}

}  // namespace fvslab
