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
  CycleOrder(std::uint64_t move_key, std::uint64_t opened) : key_(hash(move_key + opened)) {}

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

/// The neighbourhood of Zhang et al.'s TRSA: close one vertex of the solution, and open at most l
/// others. The current solution X is the incumbent's current set.
class SwapMoves {
 public:
  /// Cycles are searched among `arcs.one_way`. Each arc of `arcs.two_way` forces its other end
  /// open.
  SwapMoves(const Task& task, SplitArcs arcs, SwapSettings settings);

  /// Takes the incumbent's current set, a feedback vertex set, as the place to go on from.
  void follow_incumbent();

  /// See AcyclicSet::limit_searches().
  void limit_searches(Vertex visits);

  /// No move can close `u` with fewer openings than this.
  Vertex closed_partners(Vertex u) const { return static_cast<Vertex>(closed_partners_[u]); }

  /// Makes the move if it can be done with at most `most_opened` openings.
  bool try_close(Vertex u, std::size_t most_opened, std::uint64_t key) {
    return closed_partners(u) <= (settings_.first_fit ? most_opened : kNoVertex) &&
           search_move(u, most_opened, key);
  }

 private:
  bool search_move(Vertex u, std::size_t most_opened, std::uint64_t key);
  bool open_vertices(std::size_t left);
  void open_until_acyclic();
  bool has_disjoint_cycles(std::size_t first, std::size_t more);
  bool find_cycle();
  Vertex first_in_order(std::size_t first) const;
  bool is_still_blocked(Vertex u) const;
  void open(Vertex v);
  void open_partners();
  void tell_partners(Vertex v, bool closed);
  void apply();

  Task task_;
  SwapSettings settings_;
  Digraph two_way_;
  AcyclicSet closed_;
  /// Of each vertex's two-way neighbours that are closed: their count in the low half, and the sum
  /// of their numbers in the high half, which names a single one with no search.
  std::vector<std::uint64_t> closed_partners_;
  /// For a vertex that one opening could not close, the cycles that showed it.
  std::vector<std::vector<Vertex>> obstacles_;

  // The move being searched.
  Vertex closing_ = kNoVertex;
  std::uint64_t key_ = 0;
  std::vector<Vertex> opened_;
  std::vector<Vertex> cycles_;  ///< The untried vertices of each level's cycle, end to end.
  std::vector<Vertex> seen_;    ///< The vertices of all its cycles.
  std::uint64_t cycles_found_ = 0;
  std::vector<std::uint64_t> last_cycle_of_;
};

}  // namespace fvslab
