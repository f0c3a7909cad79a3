#pragma once

#include <optional>

#include "solvers/proofs/conflict_bound.hpp"
#include "solvers/proofs/effort.hpp"
#include "solvers/proofs/layer_bound.hpp"
#include "solvers/proofs/problem.hpp"

namespace fvslab::proofs {

/// A depth-first search on whether to take a vertex, for a small graph. Each vertex that it keeps
/// makes the rest denser, and so the conflict bound stronger.
class BranchAndReduce {
 public:
  explicit BranchAndReduce(const Problem& problem);

  /// Goes on from where the last turn ended. It reports its solutions, and a bound only at its end.
  void advance(const Turn& turn);

 private:
  void step();
  void reduce(SmallGraph& graph);
  void close();

  const Problem& problem_;
  std::optional<Transcript> steps_;  ///< Only for a certificate. An open graph is a case there.
  VertexSet original_;               ///< What the problem calls each vertex of the graphs here.
  std::vector<Cost> costs_;          ///< Empty if each is 1.
  std::vector<SmallGraph> open_;
  ConflictBound bound_;
  LayerBound bound_with_costs_;
};

}  // namespace fvslab::proofs
