#pragma once

#include "solvers/plugin.hpp"

namespace fvslab::flagship {

inline constexpr Vertex kMostExactVertices = 64;

/// Branch and reduce for a graph of at most kMostExactVertices vertices. It improves on the task's
/// incumbent, and returns whether it proved the result optimal within `most_nodes` search nodes.
bool solve_exactly(const Task& task, std::uint64_t most_nodes);

}  // namespace fvslab::flagship
