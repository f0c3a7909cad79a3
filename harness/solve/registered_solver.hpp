#pragma once

#include "harness/config/solver_call.hpp"
#include "harness/solve/run_outcome.hpp"

namespace fvslab {

/// Calls solve() in this process, until the solver ends, reaches a limit, or is interrupted.
/// The clock covers all that the solver does, and nothing before or after.
RunOutcome run_solver(const SolverCall& call, const Digraph& graph);

}  // namespace fvslab
