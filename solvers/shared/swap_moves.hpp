#pragma once

#include "solvers/plugin.hpp"
#include "solvers/shared/acyclic_set.hpp"
#include "solvers/shared/subgraph.hpp"

namespace fvslab {

/// The order in which the vertices of a cycle are tried (Algorithm 3, line 8), highest first: with
/// equal chance a random one, or by degree with random ties.
///
/// It is hashed from the move's key in place of being drawn, so that skipping a branch that must
/// fail leaves all other choices as they were.
class CycleOrder {
 public:
  CycleOrder(std::uint64_t move_key, std::uint64_t taken) : key_(hash(move_key + taken)) {}

  std::uint64_t rank(Vertex v, const Digraph& graph) const {
    const std::uint64_t random = hash(key_ + v);
    return key_ % 2 == 0 ? random : graph.degree(v) << 32 | random >> 32;
  }

 private:
  static std::uint64_t hash(std::uint64_t value) { return split_mix(value); }

  std::uint64_t key_;
};

struct SwapSettings {
  bool first_fit = true;
  bool depth_first = false;
};

/// The neighbourhood of Zhang et al.'s TRSA: keep one vertex of the solution, and take at most l
/// others. The paper says "close" and "open". Its solution X is the incumbent's current set.
class SwapMoves {
 public:
  /// Cycles are searched among `arcs.one_way`. Each arc of `arcs.two_way` forces its other end
  /// to be taken.
  SwapMoves(const Task& task, SplitArcs arcs, SwapSettings settings);

  /// Takes the incumbent's current set, a feedback vertex set, as the place to go on from.
  void follow_incumbent();

  /// See AcyclicSet::limit_searches().
  void limit_searches(Vertex visits);

  /// A move that keeps `u` takes at least this many.
  Vertex kept_partners(Vertex u) const { return static_cast<Vertex>(kept_partners_[u]); }

  /// Makes the move if that takes at most `most_taken` vertices.
  bool try_keep(Vertex u, std::size_t most_taken, std::uint64_t key) {
    return kept_partners(u) <= (settings_.first_fit ? most_taken : kNoVertex) &&
           search_move(u, most_taken, key);
  }

  /// The vertices that the last move took.
  std::span<const Vertex> taken() const { return taken_; }

 private:
  bool search_move(Vertex u, std::size_t most_taken, std::uint64_t key);
  bool take_vertices(std::size_t left);
  void take_until_acyclic();
  bool has_disjoint_cycles(std::size_t first, std::size_t more);
  bool find_cycle();
  Vertex first_in_order(std::size_t first) const;
  bool is_still_blocked(Vertex u) const;
  void take(Vertex v);
  void take_partners();
  void tell_partners(Vertex v, bool kept);
  void apply();

  Task task_;
  SwapSettings settings_;
  Digraph two_way_;
  AcyclicSet kept_;
  /// Of each vertex's two-way neighbours that are kept: their count in the low half, and the sum
  /// of their numbers in the high half, which names a single one with no search.
  std::vector<std::uint64_t> kept_partners_;
  /// For a vertex that could not be kept by taking one, the cycles that showed it.
  std::vector<std::vector<Vertex>> obstacles_;

  // The move being searched.
  Vertex keeping_ = kNoVertex;
  std::uint64_t key_ = 0;
  std::vector<Vertex> taken_;
  std::vector<Vertex> cycles_;  ///< The untried vertices of each level's cycle, end to end.
  std::vector<Vertex> seen_;    ///< The vertices of all its cycles.
  std::uint64_t cycles_found_ = 0;
  std::vector<std::uint64_t> last_cycle_of_;
};

}  // namespace fvslab
