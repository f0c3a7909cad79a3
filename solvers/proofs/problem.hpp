#pragma once

#include "solvers/plugin.hpp"
#include "solvers/shared/subgraph.hpp"

namespace fvslab::proofs {

using VertexSet = std::vector<Vertex>;

/// What the searches on one graph share. The graph has no self-loop.
struct Problem {
  const Digraph& graph;
  const SplitArcs& arcs;
  Random& random;
  Budget& budget;
  Incumbent& best;

  Vertex vertex_count() const { return graph.vertex_count(); }
  bool is_solved() const { return best.lower_bound() >= best.best_size(); }
};

}  // namespace fvslab::proofs
