#pragma once

#include <span>
#include <vector>

#include "graph/costs.hpp"

namespace fvslab {

/// A cycle that is left when `removed` is taken from the graph, as its vertices in order; empty if
/// `removed` is a feedback vertex set. Throws std::invalid_argument if `removed` repeats a vertex
/// or holds one that the graph lacks.
///
/// No solver may call this: a fault shared by a solver and its check would go unseen.
std::vector<Vertex> find_remaining_cycle(const Digraph& graph, std::span<const Vertex> removed);

/// The same for the items of an objective, which are the graph's own arcs in an arc set. It does
/// not look at costs: Objective::cost_of() tells whether an item must stay.
std::vector<Vertex> find_remaining_cycle(const Digraph& graph, Remove remove,
                                         std::span<const Vertex> removed);

/// A cycle of which nothing may be removed, as its vertices in order; empty if there is a solution.
/// Throws std::invalid_argument unless there is a cost for each item or none, within
/// kMostTotalCost.
std::vector<Vertex> find_unbreakable_cycle(const Digraph& graph, const Objective& objective);

}  // namespace fvslab
