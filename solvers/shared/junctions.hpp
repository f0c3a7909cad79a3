#pragma once

// An arc set reaches a solver as a graph with a vertex in the middle of each arc. Call a vertex
// that must stay a junction, and any other an arc.

#include <algorithm>
#include <span>
#include <vector>

#include "graph/costs.hpp"

namespace fvslab {

/// For each vertex, whether it must stay. `costs` may be empty.
inline std::vector<bool> junction_marks(const Digraph& graph, std::span<const Cost> costs) {
  std::vector<bool> marks(graph.vertex_count());
  for (Vertex v = 0; v < costs.size(); ++v) marks[v] = costs[v] == kMustStay;
  return marks;
}

/// Whether each arc leads from one junction to one junction.
inline bool is_subdivided(const Digraph& graph, std::span<const Cost> costs) {
  if (costs.empty()) return false;
  const auto is_one_junction = [&](std::span<const Vertex> vertices) {
    return vertices.size() == 1 && costs[vertices[0]] == kMustStay;
  };
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (costs[v] != kMustStay &&
        !(is_one_junction(graph.predecessors(v)) && is_one_junction(graph.successors(v))))
      return false;
  }
  return true;
}

/// Whether it is subdivided, and the arcs into each junction cost as much as those out of it. To
/// move the first junction of an order to its end then changes no cost, so any junction may come
/// first.
inline bool is_eulerian(const Digraph& graph, std::span<const Cost> costs) {
  if (!is_subdivided(graph, costs)) return false;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (costs[v] != kMustStay) continue;
    Cost balance = 0;
    for (const Vertex tail : graph.predecessors(v)) {
      if (costs[tail] == kMustStay) return false;
      balance += costs[tail];
    }
    for (const Vertex head : graph.successors(v)) balance -= costs[head];
    if (balance != 0) return false;
  }
  return true;
}

}  // namespace fvslab
