#pragma once

#include "solvers/flagship/annealer.hpp"
#include "solvers/flagship/bit_graph.hpp"
#include "solvers/plugin.hpp"

namespace fvslab::flagship {

/// The annealer for a small component. It swaps one vertex for another wherever it can, and loses
/// ground only by evicting a kept vertex at random.
class BitChain : public Annealer {
 public:
  /// Walks from `start`. The graph has at most BitGraph::kMostVertices.
  BitChain(const Task& task, std::span<const Vertex> start);

  void sweep(double loss_chance) override;
  const Incumbent& solution() const override { return solution_; }

 private:
  /// Vertices, 64 to a word.
  using Words = std::vector<std::uint64_t>;

  void pass();
  void try_keep(Vertex u);
  bool try_swap(Vertex u, std::vector<Vertex>& cycles);
  void keep(Vertex v);
  void evict(Vertex v);

  Task task_;
  Incumbent solution_;
  BitGraph kept_;
  double evictions_due_ = 0;
  std::uint64_t passes_ = 0;
  std::vector<std::uint64_t> rests_until_;

  /// For a vertex that could not be kept by taking one, the cycles that showed it. It is tried
  /// again only when one of their vertices has gone.
  std::vector<std::vector<Vertex>> obstacles_;
  std::vector<Words> blocked_by_;  ///< For each vertex, those in whose obstacle it is.
  Words worth_a_try_;
  std::vector<Vertex> candidates_;
};

}  // namespace fvslab::flagship
