#pragma once

#include "graph/costs.hpp"
#include "solvers/proofs/trial.hpp"

namespace fvslab::proofs {

/// ConflictBound for vertices with costs. The costs are cut into *layers*: cliques, each with an
/// amount of the cost of every member. A solution saves that amount at most once. A conflict is a
/// group of layers that cannot all keep a vertex. It uses up their least amount, and leaves the
/// rest for other conflicts.
class LayerBound {
 public:
  /// True only if every solution of `graph` costs at least `enough`, with those taken. No undecided
  /// vertex may be one that must stay.
  bool reaches(const SmallGraph& graph, std::span<const Cost> costs, Cost enough);

 private:
  /// A set of layers. Each exhausts a vertex's cost, so there are no more of them than vertices.
  using Layers = Bits;
  static constexpr Vertex kNoLayer = kNoVertex;

  void cut_into_layers(std::span<const Cost> costs);
  bool count(Layers conflict);
  void count_triangles();
  Layers conflict_of(Vertex layer);
  Layers conflict_if_kept(Vertex root, Vertex layer);
  Vertex keep_and_follow(Vertex v, Vertex layer);
  Layers layers_behind(Vertex emptied) const;

  const SmallGraph* graph_ = nullptr;
  Cost bound_ = 0;
  PerVertex<Bits> members_{};
  PerVertex<Cost> amount_{};
  PerVertex<Layers> layers_of_{};
  std::array<Layers, 4> of_size_{};
  Layers unused_ = 0;  ///< Those with some amount left.

  // A trial keeps one vertex, and then the last one of each layer that has no other left.
  Trial trial_;
  Layers waiting_ = 0;            ///< Unused, and none of their vertices is kept.
  PerVertex<Vertex> kept_for_{};  ///< For a kept vertex, the layer that needed it.
};

}  // namespace fvslab::proofs
