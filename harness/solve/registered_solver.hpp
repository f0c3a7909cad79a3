#pragma once

#include "harness/config/solver_call.hpp"
#include "harness/solve/run_outcome.hpp"

namespace fvslab {

/// Runs a solver in this process until it ends, reaches its time or work limit, or is interrupted.
/// The clock covers all that the solver does, and nothing before or after.
RunOutcome run_solver(const SolverCall& call, const Digraph& graph);

}  // namespace fvslab
