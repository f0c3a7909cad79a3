#pragma once

#include <functional>

#include "harness/solve/run_outcome.hpp"
#include "records/limits.hpp"

namespace fvslab {

/// The exit status of a run's process that would have crashed of an allocation that failed.
inline constexpr int kAllocationFailed = 114;

/// The CPU time at which code that does not heed its budget is ended.
inline double backstop_of(double cpu_limit) { return 1.1 * cpu_limit + 2; }

/// Calls a solver's or a rule's code in this process, which the kernel ends if that code does not
/// heed the limits. An exception becomes a failed outcome.
RunOutcome under_limits(const Limits& limits, const std::function<RunOutcome()>& action);

}  // namespace fvslab
