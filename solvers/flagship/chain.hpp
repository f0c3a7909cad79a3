#pragma once

#include "solvers/shared/swap_moves.hpp"

namespace fvslab::flagship {

/// An annealer's walk among the solutions of one component, which has no self-loop.
class Chain {
 public:
  /// Walks from `start`. The task's own incumbent is left alone.
  Chain(const Task& task, const SplitArcs& arcs, std::span<const Vertex> start);

  /// Tries most vertices of the solution once. `loss_chance` is that of allowing a try to lose one
  /// vertex; its square allows two, and so on.
  void sweep(double loss_chance);

  void limit_searches(Vertex visits) { moves_.limit_searches(visits); }
  const Incumbent& solution() const { return solution_; }

 private:
  void try_swaps(Vertex first, Vertex end);
  void try_losses(Vertex first, Vertex end, double loss_chance);

  Incumbent solution_;
  Task task_;
  SwapMoves moves_;
  double losses_due_ = 0;
};

}  // namespace fvslab::flagship
