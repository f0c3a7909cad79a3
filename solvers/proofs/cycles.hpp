#pragma once

#include "solvers/proofs/problem.hpp"

namespace fvslab::proofs {

/// A cycle, and the amount of each of its vertices' costs that it accounts for.
struct PackedCycle {
  VertexSet vertices;
  Cost amount = 1;
};

/// Finds cycles of one-way arcs that a fractional solution does not cover: their vertices' values
/// sum to less than 1. A cycle with a two-way arc is covered once that arc is.
class CycleFinder {
 public:
  explicit CycleFinder(const Problem& problem);

  /// At least one such cycle if there is any, unless the budget ends. Light and short ones come
  /// first. A vertex is not searched from once `overlap` of the cycles have it.
  std::vector<VertexSet> uncovered(std::span<const double> values, std::uint32_t overlap);

  /// Cycles that avoid the `used` vertices, short ones first. The amounts of those through a vertex
  /// add up to at most its cost, so without costs they share none.
  std::vector<PackedCycle> packing(const std::vector<bool>& used);

 private:
  /// Empty if there is none, or none within `most_visits`.
  VertexSet lightest_through(Vertex start, std::size_t most_visits);
  VertexSet without_chords(const VertexSet& cycle);
  void skip_acyclic_vertices();

  const Problem& problem_;
  std::vector<std::uint32_t> weight_;
  std::vector<std::uint32_t> distance_;
  std::vector<Vertex> parent_;
  std::vector<Vertex> place_;
  std::vector<Vertex> reached_;
  std::vector<std::uint64_t> heap_;
};

/// Offers the vertices that are `taken` as a solution, if they are one. Returns whether they are.
bool offer_if_acyclic(const Problem& problem, const std::vector<bool>& taken);

}  // namespace fvslab::proofs
