#pragma once

#include "solvers/plugin.hpp"

namespace fvslab {

/// Owns what a Task refers to, for calling the parts of a solver directly.
struct TaskParts {
  explicit TaskParts(Digraph g) : graph(std::move(g)), incumbent(graph.vertex_count()) {}

  Task task() { return {graph, parameters, random, budget, incumbent}; }

  /// The incumbent's current set, in ascending order.
  std::vector<Vertex> current() const {
    std::vector<Vertex> vertices;
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      if (incumbent.contains(v)) vertices.push_back(v);
    }
    return vertices;
  }

  Digraph graph;
  Parameters parameters;
  Random random{1};
  Budget budget;
  Incumbent incumbent;
};

}  // namespace fvslab
