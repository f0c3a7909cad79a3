#pragma once

#include "solvers/incumbent.hpp"

namespace fvslab::flagship {

/// A walk among the solutions of one component, which has no self-loop and no costs. It leaves
/// the task's own incumbent alone. A vertex that has joined the solution rests there for a while,
/// so that others can use the room before the move is undone.
class Annealer {
 public:
  virtual ~Annealer() = default;

  /// Tries to keep most vertices of the solution. `loss_chance` is e^(-1 / temperature).
  virtual void sweep(double loss_chance) = 0;
  virtual void limit_searches(Vertex /*visits*/) {}
  virtual const Incumbent& solution() const = 0;
};

}  // namespace fvslab::flagship
