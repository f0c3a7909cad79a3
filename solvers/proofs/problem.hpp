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

/// What the searches on one graph share. The graph has no self-loop, and no cycle of which
/// every vertex must stay.
struct Problem {
  const Digraph& graph;
  const SplitArcs& arcs;
  Random& random;
  Budget& budget;
  Incumbent& best;
  Evidence*
      evidence;  ///< If a certificate is asked for. It must show a bound before `best` has it.

  Vertex vertex_count() const { return graph.vertex_count(); }
  bool has_costs() const { return !best.costs().empty(); }
  Cost cost(Vertex v) const { return best.cost(v); }
  bool must_stay(Vertex v) const { return cost(v) == kMustStay; }
  Cost cost_of(const std::vector<bool>& taken) const {
    Cost total = 0;
    for (Vertex v = 0; v < taken.size(); ++v) total += taken[v] ? cost(v) : 0;
    return total;
  }
  /// Without those that must stay.
  VertexSet removable(VertexSet vertices) const {
    std::erase_if(vertices, [&](Vertex v) { return must_stay(v); });
    return vertices;
  }
  /// Whether a quarter of the arcs are two-way, so that cliques decide more than long cycles.
  bool is_rich_in_two_way_arcs() const { return 4 * arcs.two_way.arc_count() >= graph.arc_count(); }
  bool is_solved() const { return best.lower_bound() >= best.best_size(); }
};

}  // namespace fvslab::proofs
