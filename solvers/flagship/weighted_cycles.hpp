#pragma once

#include "solvers/flagship/vertex_heap.hpp"
#include "solvers/plugin.hpp"

namespace fvslab::flagship {

/// A vertex set, and the cycles known so far, each with a weight. A cycle is open if the set has
/// none of its vertices. A vertex's score is the weight that it alone cuts, or would cut if taken.
///
/// Weights and scores wrap round after billions of steps, which only disturbs the choice of moves.
class WeightedCycles {
 public:
  /// Weights that start far above their increment change slowly, so few cycles are open at a time.
  struct FirstWeights {
    std::uint32_t pair;
    std::uint32_t cycle;
  };

  /// Starts with all vertices, and knows the two-way arcs. Unusable if the budget ends.
  WeightedCycles(const Digraph& two_way, Incumbent& set, Budget& budget, FirstWeights first);

  /// Adds a cycle that is open.
  void learn(std::span<const Vertex> cycle);

  void take(Vertex v);
  void release(Vertex v);

  /// Lets pop_cheapest() choose v, which is in the set.
  void list(Vertex v);
  void clear_list();
  /// The listed vertex of the lowest score, and of those the longest unmoved. kNoVertex if none.
  Vertex pop_cheapest();

  /// The best vertex to take from an open cycle that is drawn at random.
  Vertex choose_cut(Random& random) const;
  void raise_open_weights();

  std::uint32_t score(Vertex v) const { return nodes_[v].score; }
  std::size_t open_count() const { return open_pairs_.size() + open_cycles_.size(); }
  bool is_on_open_cycle(Vertex v) const { return !set_.contains(v) && score(v) != 0; }
  /// Adds to `set` an end of each two-way arc that is open here.
  void cut_open_pairs(Incumbent& set, Random& random) const;

  /// Whether the learnt cycles have become too long or too many to stand for all cycles.
  bool is_swamped() const;

 private:
  /// One direction of a two-way arc. These cycles are most of the work, so they lie in arrays.
  struct Link {
    Vertex partner;
    std::uint32_t weight;
  };
  struct OpenPair {
    std::array<Vertex, 2> ends;
    std::uint32_t link;
  };
  struct Cycle {
    std::uint32_t weight;
    Vertex cuts = 0;    ///< Its vertices in the set.
    Vertex cutter = 0;  ///< Their exclusive or, which names a single one.
  };
  struct Node {
    std::uint32_t score = 0;
    /// Its score as the heap knows it, which is never too high; 0 if it is not listed. A rise is
    /// made good only at the top, so few changes of a score touch the heap.
    std::uint32_t listed_score = 0;
  };

  std::span<const Link> links_of(Vertex v) const {
    return {links_.data() + first_link_[v], links_.data() + first_link_[v + 1]};
  }
  std::span<const Vertex> members_of(std::uint32_t cycle) const {
    return {members_.data() + first_member_[cycle], members_.data() + first_member_[cycle + 1]};
  }
  std::uint64_t key_of(Vertex v) const {
    return std::uint64_t{nodes_[v].score} << 32 | moved_at_[v];
  }
  void lower_score(Vertex v, std::uint32_t weight);
  void note_move(Vertex v);

  Incumbent& set_;
  Budget& budget_;
  FirstWeights first_;
  std::vector<Node> nodes_;
  std::vector<std::uint32_t> moved_at_;
  std::uint32_t now_ = 0;
  std::vector<std::uint8_t> may_return_;  ///< A cycle through it has opened since it was released.
  VertexHeap heap_;

  std::vector<Link> links_;
  std::vector<std::uint32_t> first_link_ = {0};
  std::vector<std::uint32_t> reverse_link_;
  std::vector<OpenPair> open_pairs_;

  std::vector<Cycle> cycles_;
  std::vector<Vertex> members_;
  std::vector<std::size_t> first_member_ = {0};
  std::vector<std::vector<std::uint32_t>> cycles_through_;
  std::vector<std::uint32_t> open_cycles_;
};

}  // namespace fvslab::flagship
