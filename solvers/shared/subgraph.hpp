#pragma once

#include <optional>
#include <vector>

#include "graph/digraph.hpp"
#include "solvers/budget.hpp"

namespace fvslab {

/// A graph on some of another's vertices, numbered afresh.
struct Subgraph {
  Digraph graph;
  std::vector<Vertex> original;  ///< What each vertex is called in the other graph.
};

/// Cuts induced subgraphs out of one graph, each in time proportional to its vertices' degrees.
class SubgraphCutter {
 public:
  explicit SubgraphCutter(const Digraph& graph)
      : graph_(graph), index_(graph.vertex_count(), kNoVertex) {}

  /// Nothing if the budget ends first.
  std::optional<Subgraph> cut(std::vector<Vertex> vertices, Budget& budget);

 private:
  const Digraph& graph_;
  std::vector<Vertex> index_;
  std::vector<Arc> arcs_;
};

/// The same part, with `order[i]` as its vertex i. Nothing if the budget ends first.
std::optional<Subgraph> renumbered(const Subgraph& part, std::vector<Vertex> order, Budget& budget);

/// The arcs of a graph, apart from self-loops, sorted by whether their reverse is an arc too.
struct SplitArcs {
  Digraph one_way;
  Digraph two_way;
};

/// Nothing if the budget ends first.
std::optional<SplitArcs> split_arcs(const Digraph& graph, Budget& budget);

}  // namespace fvslab
