#pragma once

#include "library/run_clock.hpp"

namespace fvslab {

/// While a process has a CPU timer or limit, as a timed run does, Linux moves its clock only at
/// scheduler ticks, milliseconds apart. Reading the thread's clock first brings it up to date.
inline double process_cpu_seconds() {
  thread_cpu_seconds();
  return seconds_on(CLOCK_PROCESS_CPUTIME_ID);
}

}  // namespace fvslab
