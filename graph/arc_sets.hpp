#pragma once

// Arc sets as vertex sets. In both graphs here, vertex i stands for arc i of Digraph::arcs(), so a
// solution needs no translation on its way back.

#include <span>
#include <vector>

#include "graph/costs.hpp"

namespace fvslab {

struct GraphWithCosts {
  Digraph graph;
  std::vector<Cost> costs;
};

/// Each arc gets a vertex in its middle. The old vertices come after those, and must stay.
/// Without `arc_costs`, each arc costs 1. Throws std::length_error beyond Digraph's limits.
GraphWithCosts subdivided(const Digraph& graph, std::span<const Cost> arc_costs = {});

/// For solvers that take no costs: each arc leads to those that leave its head. That is quadratic
/// at hubs, so ask line_graph_arc_count() first. Throws std::length_error beyond Digraph's limits.
Digraph line_graph(const Digraph& graph);
std::uint64_t line_graph_arc_count(const Digraph& graph);

}  // namespace fvslab
