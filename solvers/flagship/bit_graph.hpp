#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "graph/digraph.hpp"
#include "solvers/budget.hpp"

namespace fvslab::flagship {

/// Some vertices of a small graph, its members, among which cycles are sought with sets of bits.
///
/// Each member holds a slot, and each vertex has a row of bits for the slots of its successors and
/// one for those of its predecessors. So a row is only as long as there are members. Unlike
/// AcyclicSet it needs no order, and a search does not branch on what it meets.
class BitGraph {
 public:
  static constexpr Vertex kMostVertices = 1024;

  /// Starts with no member.
  BitGraph(Digraph graph, Budget& budget);

  void insert(Vertex v);
  void erase(Vertex v);

  /// Searches pass over a hidden member as if it had been erased.
  void hide(Vertex v) { visible_[slot_of_[v] / kWordBits] &= ~bit_of(slot_of_[v]); }
  void reveal(Vertex v) { visible_[slot_of_[v] / kWordBits] |= bit_of(slot_of_[v]); }

  /// Looks for a shortest cycle through the outsider `u` and members, and appends those to `cycle`
  /// in no fixed order.
  bool find_cycle(Vertex u, std::vector<Vertex>& cycle) { return (this->*search_)(u, cycle); }

 private:
  using Word = std::uint64_t;
  /// The top bit of a word is no slot. It stands for a vertex with no arcs, which is what a search
  /// reads in a word that it has used up.
  static constexpr Vertex kWordBits = 64;
  /// Rows grow by as much as a vector register holds on any processor.
  static constexpr std::size_t kWordsInAVector = 2;
  static constexpr std::size_t kMostWords = 18;
  static_assert(kMostWords * (kWordBits - 1) >= kMostVertices);

  static Word bit_of(Vertex slot) { return Word{1} << slot % kWordBits; }
  void widen();
  void flip_in_neighbours(Vertex v);
  template <std::size_t kWords>
  void choose_search();
  template <std::size_t kWords>
  bool search(Vertex u, std::vector<Vertex>& cycle);

  Digraph graph_;
  Budget& budget_;
  std::size_t words_ = 0;
  bool (BitGraph::*search_)(Vertex, std::vector<Vertex>&) = nullptr;
  // Each pair is for successors and for predecessors.
  std::array<std::vector<Word>, 2> rows_;
  std::array<std::vector<Word>, 2> levels_;  ///< What a search has reached at each distance.
  std::array<Word, kMostWords> visible_{};
  std::vector<Vertex> slot_of_;
  std::vector<Vertex> holder_of_;  ///< The vertex with no arcs, for a free slot.
  std::vector<Vertex> free_slots_;
};

}  // namespace fvslab::flagship
