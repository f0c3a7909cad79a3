#pragma once

#include <queue>

#include "solvers/incumbent.hpp"

namespace fvslab {

/// Two removed vertices, exactly one of which joins the solution: `second` if all of the fold's
/// witnesses are in it, and otherwise `first`. The witnesses outlive the fold in the graph.
/// With costs, one of the two may be kNoVertex.
struct Fold {
  Vertex first;
  Vertex second;
};

struct Folds {
  std::vector<Fold> pairs;     ///< In the order of folding.
  std::vector<Arc> witnesses;  ///< From a vertex to the index of a fold that it decides.
};

/// Keeps the folded vertices of an incumbent's current set in step with the others.
class Lifting {
 public:
  /// Decides every fold.
  Lifting(const Folds& folds, Vertex vertex_count, Incumbent& whole);

  /// Notes that v may have joined or left the set.
  void notice(Vertex v);
  /// Decides again the folds that depend on what was noticed.
  void settle();

 private:
  std::vector<Fold> pairs_;
  Digraph decides_;
  Incumbent& whole_;
  std::priority_queue<Vertex> due_;  ///< The latest fold first, since earlier ones depend on it.
};

}  // namespace fvslab
