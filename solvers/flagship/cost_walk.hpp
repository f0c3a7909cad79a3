#pragma once

#include "solvers/plugin.hpp"

namespace fvslab::flagship {

/// An annealer's walk among the solutions of one component with costs, which has no self-loop. It
/// commits to the task's incumbent whenever it stands at a better solution after a sweep.
class CostWalk {
 public:
  virtual ~CostWalk() = default;

  /// `temperature` is in units of cost. Returns the cost at which the walk then stands.
  virtual Cost sweep(double temperature) = 0;
  /// See AcyclicSet::limit_searches().
  virtual void limit_searches(Vertex /*visits*/) {}
};

}  // namespace fvslab::flagship
