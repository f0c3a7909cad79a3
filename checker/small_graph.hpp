#pragma once

#include <bit>

#include "checker/graph.hpp"

namespace fvslab::checker {

/// What a case leaves of a small part. Each of the case's solutions holds vertices that cost
/// `taken_`, and its undecided ones are a solution of this graph, which has no loop. The reverse is
/// true too.
class SmallGraph {
 public:
  SmallGraph(const Graph& graph, Numbers members) : graph_(&graph), members_(members) {
    for (int v = 0; v < std::ssize(members); ++v) {
      undecided_ |= only(v);
      for (int head = 0; head < std::ssize(members); ++head) {
        if (!graph.has_arc(members[v], members[head])) continue;
        out_[v] |= only(head);
        in_[head] |= only(v);
      }
      if ((out_[v] & only(v)) != 0) take(only(v));
    }
  }

  /// The vertex is not yet chosen. If it is not undecided, every solution of the case holds it. To
  /// take it then changes nothing, and to keep it leaves no solution, so that any bound is true.
  void choose(Number literal) {
    const int v = std::abs(literal) - 1;
    if ((undecided_ & only(v)) == 0) return;
    if (literal > 0) return take(only(v));
    take(in_[v] & out_[v] & undecided_);
    undecided_ &= ~only(v);
    for (Bits tails = in_[v] & undecided_; tails != 0;) out_[pop(tails)] |= out_[v];
    for (Bits heads = out_[v] & undecided_; heads != 0;) in_[pop(heads)] |= in_[v];
  }

  /// Whether the neighbours on one side can stand in for the vertex, so that some best solution
  /// keeps it.
  bool can_keep(Number vertex) const {
    const int v = index_among(undecided_, vertex);
    const auto stands_in = [&](Bits side) {
      std::int64_t left = cost(v);
      for (side &= undecided_; side != 0 && left >= 0;) left -= cost(pop(side));
      return left >= 0;
    };
    return cost(v) == kMustStay || stands_in(in_[v]) || stands_in(out_[v]);
  }

  /// A solution keeps at most one vertex of each clique, and none of some clique in each conflict.
  std::int64_t cover(Reader& line) const {
    std::int64_t bound = taken_;
    Cliques clique_of;
    Bits left = undecided_;
    while (line.in_list()) {
      Bits clique = 0;
      Number dearest = 0;
      for (const Number vertex : line.list()) {
        const int v = index_among(left, vertex);
        require((clique & ~(in_[v] & out_[v])) == 0, "the vertices are not a clique");
        bound += std::min(cost(v), dearest);
        dearest = std::max(cost(v), dearest);
        clique |= only(v);
        left &= ~only(v);
      }
      for (Bits members = clique; members != 0;) clique_of[pop(members)] = clique;
    }
    while (left != 0) {
      const int v = pop(left);
      clique_of[v] = only(v);
    }
    for (Bits unused = undecided_; line.has_more();) {
      Number least = kMustStay;
      unused &= ~refute(line, clique_of, unused, 0, least);
      bound += least;
    }
    return bound;
  }

 private:
  /// A set of vertices, of which the part's first is bit 0.
  __extension__ using Bits = unsigned __int128;
  using Cliques = std::array<Bits, kMostSmallVertices>;

  Number cost(int v) const { return graph_->cost(members_[v]); }
  static Bits only(int v) { return Bits{1} << v; }

  /// Removes the first vertex, and returns it.
  static int pop(Bits& set) {
    const auto low = static_cast<std::uint64_t>(set);
    const auto high = static_cast<std::uint64_t>(set >> 64);
    set &= set - 1;
    return low != 0 ? std::countr_zero(low) : 64 + std::countr_zero(high);
  }

  static int index_among(Bits allowed, Number vertex) {
    require(vertex > 0 && vertex <= kMostSmallVertices && (allowed & only(vertex - 1)) != 0,
            "a vertex is not undecided, or it or its clique is used twice");
    return vertex - 1;
  }

  void take(Bits vertices) {
    undecided_ &= ~vertices;
    while (vertices != 0) taken_ += cost(pop(vertices));
  }

  bool closes_cycle(int v, Bits kept) const {
    Bits reached = out_[v];
    for (Bits next = reached & kept; next != 0; next = reached & kept) {
      if ((next & in_[v]) != 0) return true;
      kept &= ~next;
      while (next != 0) reached |= out_[pop(next)];
    }
    return false;
  }

  /// Reads cliques that cannot each keep a vertex beside `kept`, and returns their vertices. Each
  /// level takes a clique out of `allowed`, so there are at most kMostSmallVertices levels.
  /// `least` falls to the cost of each clique's dearest vertex.
  // NOLINTNEXTLINE(misc-no-recursion)
  Bits refute(Reader& line, const Cliques& clique_of, Bits allowed, Bits kept,
              Number& least) const {
    const Bits clique = clique_of[index_among(allowed, line.number())];
    Bits named = clique;
    Number dearest = 0;
    for (Bits members = clique; members != 0;) {
      const int v = pop(members);
      dearest = std::max(dearest, cost(v));
      if (!closes_cycle(v, kept))
        named |= refute(line, clique_of, allowed & ~clique, kept | only(v), least);
    }
    least = std::min(least, dearest);
    return named;
  }

  const Graph* graph_;
  Numbers members_;
  /// These count only where they meet undecided_.
  std::array<Bits, kMostSmallVertices> in_{};
  std::array<Bits, kMostSmallVertices> out_{};
  Bits undecided_ = 0;
  std::int64_t taken_ = 0;
};

}  // namespace fvslab::checker
