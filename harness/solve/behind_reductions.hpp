#pragma once

#include "harness/solve/outside_solver.hpp"

namespace fvslab {

/// As run_outside_solver(), but the program gets the kernel of the entry's reductions, and the time
/// that they leave. The outcome is in the terms of the whole graph.
RunOutcome run_behind_reductions(const Entry& entry, std::uint64_t seed,
                                 std::optional<std::uint64_t> target, const Digraph& graph,
                                 const RunPlaces& places);

}  // namespace fvslab
