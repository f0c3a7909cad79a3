#pragma once

#include "graph/costs.hpp"
#include "solvers/reductions/mutable_graph.hpp"

namespace fvslab {

/// The test for unconfined vertices of Xiao and Nagamochi (2013), for graphs with one-way arcs too.
///
/// Suppose that every optimum keeps the vertices S, at first only v. Then it holds all their
/// two-way neighbours. Take such a neighbour u with just one predecessor in S. If all its other
/// predecessors are known to be held, u could replace that one, so the supposition is false. If all
/// but one are, every optimum must keep that one too, and S grows. The same goes for successors.
/// With costs, the vertex in S must cost no more than u.
class Confinement {
 public:
  Confinement(const MutableGraph& graph, std::span<const Cost> costs, Budget& budget)
      : graph_(graph), costs_(costs), budget_(budget), state_(graph.capacity()) {}

  /// True only if some optimum holds v.
  bool is_unconfined(Vertex v);
  /// Why the last vertex was unconfined: each u, followed by the vertex that it added to S.
  Vertices exchanges() const { return exchanges_; }

 private:
  enum State : std::uint8_t { kUnknown, kKept, kHeld };

  bool suppose_kept(Vertex v);
  bool can_replace(Vertex u, const NeighbourList& one_way, Vertex& next);

  const MutableGraph& graph_;
  std::span<const Cost> costs_;
  Budget& budget_;
  std::vector<State> state_;
  std::vector<Vertex> known_;
  std::vector<Vertex> exchanges_;
};

}  // namespace fvslab
