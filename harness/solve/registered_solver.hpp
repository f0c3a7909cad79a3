#pragma once

#include "harness/config/solver_call.hpp"
#include "harness/solve/run_outcome.hpp"

namespace fvslab {

struct MinimumSets;

/// Calls solve() in this process, until the solver ends, reaches a limit, or is interrupted.
/// The clock covers all that the solver does, and nothing before or after.
RunOutcome run_solver(const SolverCall& call, const Digraph& graph);

/// The same for minimum_sets(), which throws WrongAnswer.
MinimumSets list_minimum_sets(const SolverCall& call, const Digraph& graph, std::size_t most);

}  // namespace fvslab
