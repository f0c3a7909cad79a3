#pragma once

#include <optional>

#include "solvers/shared/vertex_order.hpp"

namespace fvslab::russo2022 {

/// A place for a vertex in the topological order.
struct Insertion {
  Vertex after;                          ///< Its last predecessor that stays, or the edge.
  std::span<const Vertex> successors;    ///< Those that come too early, and
  std::span<const Vertex> predecessors;  ///< those that come too late: together, I(v, k).
};

/// Verify (Algorithm 4): is there a place where a vertex has at most c incompatible neighbours?
///
/// Only its c + 1 first successors and c + 1 last predecessors can matter. A place gives up the
/// first i of the former and the last c - i of the latter, so [a, b] is a range of i. The scan
/// gathers those neighbours, in order, at the front of its own copy of the adjacency lists, where
/// the next scan meets them first and can reject early.
class InsertionScan {
 public:
  explicit InsertionScan(const Digraph& graph);

  /// The place with the fewest incompatible neighbours. `tie` picks one of equally good places,
  /// counting from the front and wrapping round.
  std::optional<Insertion> best_place(const VertexOrder& order, Vertex v, std::size_t c,
                                      std::uint32_t tie);

 private:
  /// The neighbours on one side. The first `count` are the members met so far with the lowest keys.
  struct Side {
    Vertex* list = nullptr;
    std::size_t size = 0;
    std::size_t count = 0;
    std::vector<VertexOrder::Label> keys;

    void reset(Vertex* begin, const Vertex* end, std::size_t c);
    bool meet(std::size_t index, VertexOrder::Label key, std::size_t c);
  };

  Insertion cheapest_gap(const VertexOrder& order, std::uint32_t tie) const;

  /// Whether a gap opens once i successors and j predecessors are given up.
  bool fits(std::size_t i, std::size_t j) const { return ~in_.keys[j] < out_.keys[i]; }

  std::vector<std::size_t> starts_;  ///< Of v's successors at 2v, and its predecessors at 2v + 1.
  std::vector<Vertex> neighbours_;
  Side out_;  ///< Its keys are labels.
  Side in_;   ///< Its keys are labels with all bits flipped, so that the last comes first.
};

}  // namespace fvslab::russo2022
