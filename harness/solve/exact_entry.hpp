#pragma once

#include "graph/costs.hpp"
#include "harness/solve/run_outcome.hpp"
#include "records/experiment.hpp"

namespace fvslab {

/// Reads the end of a run as an exact entry means it. An answer that it gave by itself, within its
/// limits, claims to be optimal. If a limit left it with no solution, it is unsolved.
void settle_exact(const Entry& entry, std::optional<std::uint64_t> work_limit,
                  const Objective& objective, RunOutcome& outcome);

}  // namespace fvslab
