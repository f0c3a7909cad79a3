#pragma once

#include "solvers/shared/swap_moves.hpp"

namespace fvslab::zhang2024 {

/// The greedy start and the iterated threshold search procedure (ITSP).
class ThresholdSearch {
 public:
  ThresholdSearch(const Task& task, SwapMoves moves, std::size_t most_taken);

  /// Tries once to keep each vertex: with equal chance a random one, or one of least degree.
  void construct();

  void set_temperature(double temperature);

  /// Algorithm 2: one pass over the current solution.
  void pass(double threshold);

 private:
  std::size_t draw_most_taken();

  Task task_;
  SwapMoves moves_;
  std::vector<Vertex> by_degree_;  ///< Ascending. A vertex with a self-loop is left out.
  std::vector<double> chance_;     ///< At index l, that l + 1 vertices may be taken.
  std::vector<Vertex> sequence_;
};

}  // namespace fvslab::zhang2024
