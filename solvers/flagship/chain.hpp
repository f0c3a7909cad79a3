#pragma once

#include "solvers/flagship/annealer.hpp"
#include "solvers/shared/swap_moves.hpp"

namespace fvslab::flagship {

/// The annealer for a component of any size, with the moves of TRSA.
class Chain : public Annealer {
 public:
  /// Walks from `start`.
  Chain(const Task& task, const SplitArcs& arcs, std::span<const Vertex> start);

  void sweep(double loss_chance) override;

  void limit_searches(Vertex visits) override { moves_.limit_searches(visits); }
  const Incumbent& solution() const override { return solution_; }

 private:
  void try_keep(Vertex v, std::size_t most_taken);
  void try_swaps(Vertex first, Vertex end);
  void try_losses(Vertex first, Vertex end, double loss_chance);

  Incumbent solution_;
  Task task_;
  SwapMoves moves_;
  double losses_due_ = 0;
  std::vector<std::uint8_t> rest_left_;  ///< In sweeps.
};

}  // namespace fvslab::flagship
