#pragma once

#include "solvers/proofs/conflict_bound.hpp"
#include "solvers/proofs/effort.hpp"
#include "solvers/proofs/problem.hpp"

namespace fvslab::proofs {

/// A depth-first search on whether to take a vertex, for a small graph. Each vertex that it keeps
/// makes the rest denser, and so the conflict bound stronger.
class BranchAndReduce {
 public:
  explicit BranchAndReduce(const Problem& problem)
      : problem_(problem), open_(1, SmallGraph(problem.graph)) {}

  /// Goes on from where the last turn ended. It reports its solutions, and a bound only at its end.
  void advance(const Turn& turn);

 private:
  void step();

  const Problem& problem_;
  std::vector<SmallGraph> open_;
  ConflictBound bound_;
};

}  // namespace fvslab::proofs
