#pragma once

#include <array>

#include "solvers/shared/vertex_order.hpp"

namespace fvslab::tang2017 {

/// A high-quality move (Definition 4): `vertex` goes just after its last numbered predecessor, or
/// just before its first numbered successor.
struct Move {
  Vertex vertex;
  bool after_predecessors;
};

/// A topological order of an acyclic part of the graph (Definition 1). Evaluating or applying a
/// move costs O(degree).
class Configuration {
 public:
  /// What a move would do.
  struct Effect {
    Vertex anchor;  ///< The neighbour beside which the vertex lands.
    Vertex conflicts;
  };

  explicit Configuration(const Digraph& graph) : graph_(graph), order_(graph.vertex_count()) {
    witnesses_.resize(2 * std::size_t{graph.vertex_count()}, no_witness());
  }

  /// A lower bound on the move's conflicts, in constant time. Most moves are rejected, and mostly
  /// for the neighbours that counted against them the last time.
  Vertex known_conflicts(Move move) const {
    const Witness& witness = witnesses_[index_of(move)];
    const Zone zone = conflict_zone(move, witness.anchor);
    Vertex conflicts = 0;
    for (const Vertex u : witness.exposed) conflicts += zone.holds(order_.label(u));
    return conflicts;
  }

  Effect evaluate(Move move) {
    const Vertex anchor = move.after_predecessors ? order_.last_of(graph_.predecessors(move.vertex))
                                                  : order_.first_of(graph_.successors(move.vertex));
    const Zone zone = conflict_zone(move, anchor);
    Witness& witness = witnesses_[index_of(move)] = no_witness();
    witness.anchor = anchor;
    Vertex conflicts = 0;
    for (const Vertex u : exposed_neighbours(move)) {
      witness.exposed[conflicts % witness.exposed.size()] = u;
      conflicts += zone.holds(order_.label(u));
    }
    return {anchor, conflicts};
  }

  /// Inserts the vertex, and calls `on_removed` for each conflicting one that leaves.
  template <typename OnRemoved>
  void apply(Move move, Effect effect, OnRemoved on_removed) {
    if (move.after_predecessors) {
      order_.insert_after(effect.anchor, move.vertex);
    } else {
      order_.insert_before(effect.anchor, move.vertex);
    }
    if (effect.conflicts == 0) return;
    const Zone zone = conflict_zone(move, effect.anchor);
    for (const Vertex u : exposed_neighbours(move)) {
      if (!zone.holds(order_.label(u))) continue;
      order_.erase(u);
      on_removed(u);
    }
  }

 private:
  /// A range of labels, tested with one unsigned comparison.
  struct Zone {
    VertexOrder::Label first;
    VertexOrder::Label length;
    bool holds(VertexOrder::Label label) const { return label - first < length; }
  };

  /// A neighbour on the anchor's side, and distinct ones on the other.
  struct Witness {
    Vertex anchor;
    std::array<Vertex, 4> exposed;
  };

  Witness no_witness() const {
    Witness witness{order_.edge(), {}};
    witness.exposed.fill(order_.edge());
    return witness;
  }

  static std::size_t index_of(Move move) {
    return 2 * std::size_t{move.vertex} + static_cast<std::size_t>(move.after_predecessors);
  }

  /// By the choice of position, the neighbours on the other side cannot conflict.
  std::span<const Vertex> exposed_neighbours(Move move) const {
    return move.after_predecessors ? graph_.successors(move.vertex)
                                   : graph_.predecessors(move.vertex);
  }

  /// Everything up to the anchor, or everything from it on.
  Zone conflict_zone(Move move, Vertex anchor) const {
    // Written to need no branch, since the side cannot be predicted.
    const VertexOrder::Label label = order_.label(anchor);
    const auto after = static_cast<VertexOrder::Label>(move.after_predecessors);
    const auto before =
        (1 - after) & static_cast<VertexOrder::Label>(label != VertexOrder::kAbsent);
    return {after + before * label, after * label + before * VertexOrder::kEnd};
  }

  const Digraph& graph_;
  VertexOrder order_;
  std::vector<Witness> witnesses_;
};

}  // namespace fvslab::tang2017
