#pragma once

#include "solvers/plugin.hpp"

namespace fvslab::russo2022 {

/// Section 5.3: takes the order in which Tarjan's algorithm meets the vertices, and covers the
/// backward arcs with both ends of a maximal matching. Returns which vertices are not in the cover;
/// none if the budget ends.
std::vector<bool> outside_vertex_cover(const Digraph& graph, Budget& budget);

/// The same for the order of falling finishing time, with successors tried from the last.
std::vector<bool> outside_cover_by_finishing(const Digraph& graph, Budget& budget);

/// Section 5.4: a new topological order of `members`, from a randomised depth-first search that
/// restarts next to what it has seen. Incomplete if the budget ends.
std::vector<Vertex> random_topological_order(const Digraph& graph, const std::vector<bool>& members,
                                             Random& random, Budget& budget);

}  // namespace fvslab::russo2022
