#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "graph/digraph.hpp"

namespace fvslab::proofs {

inline constexpr Vertex kMostSmallVertices = 128;

/// A set of a small graph's vertices.
__extension__ using Bits = unsigned __int128;

inline Bits only(Vertex v) { return Bits{1} << v; }
inline bool has(Bits set, Vertex v) { return (set & only(v)) != 0; }
inline bool at_most_one(Bits set) { return (set & (set - 1)) == 0; }

inline Vertex first_of(Bits set) {
  const auto low = static_cast<std::uint64_t>(set);
  return static_cast<Vertex>(low != 0
                                 ? std::countr_zero(low)
                                 : 64 + std::countr_zero(static_cast<std::uint64_t>(set >> 64)));
}

inline std::size_t size_of(Bits set) {
  return static_cast<std::size_t>(std::popcount(static_cast<std::uint64_t>(set))) +
         static_cast<std::size_t>(std::popcount(static_cast<std::uint64_t>(set >> 64)));
}

template <typename Visit>
void for_each(Bits set, Visit visit) {
  for (; set != 0; set &= set - 1) visit(first_of(set));
}

template <typename Value>
using PerVertex = std::array<Value, kMostSmallVertices>;

/// What is left of a small graph with no self-loop, once some of its vertices are decided. The rows
/// of `in` and `out` count only where they meet `undecided`.
struct SmallGraph {
  PerVertex<Bits> in{};
  PerVertex<Bits> out{};
  Bits undecided = 0;
  Bits taken = 0;

  explicit SmallGraph(const Digraph& graph) {
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      undecided |= only(v);
      for (const Vertex tail : graph.predecessors(v)) in[v] |= only(tail);
      for (const Vertex head : graph.successors(v)) out[v] |= only(head);
    }
  }

  Bits two_way(Vertex v) const { return in[v] & out[v] & undecided; }

  /// Puts them into the solution.
  void take(Bits vertices) {
    undecided &= ~vertices;
    taken |= vertices;
  }

  /// Leaves `v` out of the solution, so each path through it becomes an arc.
  void keep(Vertex v) {
    take(two_way(v));
    undecided &= ~only(v);
    for_each(in[v] & undecided, [&](Vertex tail) { out[tail] |= out[v]; });
    for_each(out[v] & undecided, [&](Vertex head) { in[head] |= in[v]; });
  }

  /// The rules of Levy and Low: a vertex is kept if its predecessors, or its successors, can stand
  /// in for it. `on_keep` hears of each.
  template <typename StandsIn, typename Listener>
  void reduce(StandsIn stands_in, Listener on_keep) {
    for (Bits before = 0; before != undecided;) {
      before = undecided;
      for_each(before, [&](Vertex v) {
        if (has(undecided, v) &&
            (stands_in(in[v] & undecided, v) || stands_in(out[v] & undecided, v))) {
          keep(v);
          on_keep(v);
        }
      });
    }
  }
};

}  // namespace fvslab::proofs
