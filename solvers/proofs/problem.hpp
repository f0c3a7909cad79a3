#pragma once

#include "solvers/plugin.hpp"
#include "solvers/shared/subgraph.hpp"

namespace fvslab::proofs {

using VertexSet = std::vector<Vertex>;

/// True if the vertex is taken. Variables count from 1, and a negative number is the negation.
inline int literal_of(Vertex v) { return static_cast<int>(v) + 1; }

inline std::vector<int> literals_of(const VertexSet& vertices) {
  std::vector<int> literals;
  for (const Vertex v : vertices) literals.push_back(literal_of(v));
  return literals;
}

struct Evidence;

/// What the searches on one graph share. The graph has no self-loop.
struct Problem {
  const Digraph& graph;
  const SplitArcs& arcs;
  Random& random;
  Budget& budget;
  Incumbent& best;
  Evidence* evidence;  ///< If a certificate is asked for. It must show a bound before `best` has it.

  Vertex vertex_count() const { return graph.vertex_count(); }
  bool is_solved() const { return best.lower_bound() >= best.best_size(); }
};

}  // namespace fvslab::proofs
