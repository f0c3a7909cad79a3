#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <random>
#include <utility>

#include "checker/reader.hpp"

namespace fvslab::checker {

using Vertex = Number;  ///< From 1.

/// A hash table with linear probing. An erased arc keeps its slot, and is marked.
class ArcSet {
 public:
  explicit ArcSet(std::size_t expected) : slots_(std::bit_ceil(2 * expected + 16)) {}

  bool contains(Vertex tail, Vertex head) const {
    return slots_[find(key(tail, head))] == key(tail, head);
  }

  /// False if it was there already.
  bool insert(Vertex tail, Vertex head) {
    if (2 * used_ >= slots_.size()) {
      for (const std::uint64_t old : std::exchange(slots_, Slots(2 * slots_.size()))) {
        if (old != 0) slots_[find(old & ~kErased)] = old;
      }
    }
    std::uint64_t& slot = slots_[find(key(tail, head))];
    if (slot == 0) require(++used_ <= kMostArcs, "there are too many arcs");
    return std::exchange(slot, key(tail, head)) != key(tail, head);
  }

  /// The arc must be there.
  void erase(Vertex tail, Vertex head) { slots_[find(key(tail, head))] |= kErased; }

 private:
  using Slots = std::vector<std::uint64_t>;
  static constexpr std::uint64_t kErased = std::uint64_t{1} << 63;

  static std::uint64_t key(Vertex tail, Vertex head) {
    return static_cast<std::uint64_t>(tail) << 32 | static_cast<std::uint64_t>(head);
  }

  /// The key's slot, or else an empty one.
  std::size_t find(std::uint64_t wanted) const {
    std::uint64_t hash = (wanted ^ salt_) * 0x9E3779B97F4A7C15;
    hash = (hash ^ hash >> 32) * 0xD6E8FEB86659FD93;
    std::size_t at = hash >> (64 - std::countr_zero(slots_.size()));
    while (slots_[at] != 0 && (slots_[at] & ~kErased) != wanted)
      at = (at + 1) & (slots_.size() - 1);
    return at;
  }

  /// So that no input is slow by design. No verdict depends on it.
  static inline const std::uint64_t salt_ = std::random_device()();

  Slots slots_;
  std::size_t used_ = 0;
};

enum Side { kPredecessors, kSuccessors };

/// The graph that the steps so far have left. Vertices keep their numbers.
class Graph {
 public:
  Graph(std::size_t vertex_count, std::size_t arc_count, Allowance& allowance)
      : allowance_(allowance),
        arcs_(arc_count),
        lists_(vertex_count + 1),
        is_removed_(vertex_count + 1) {}

  /// Every number from a certificate passes through here before it is used as a vertex.
  Vertex vertex(Number v) const {
    require(v > 0 && v < std::ssize(lists_), "the graph has no such vertex");
    require(!is_removed_[v], "a vertex was removed by an earlier step");
    return v;
  }

  bool has_arc(Vertex tail, Vertex head) const {
    allowance_.spend(1);
    return !is_removed_[tail] && !is_removed_[head] && arcs_.contains(tail, head);
  }

  /// Whether they are two vertices with arcs both ways.
  bool are_joined(Vertex u, Vertex v) const { return u != v && has_arc(u, v) && has_arc(v, u); }

  bool is_clique(Numbers vertices) const {
    for (std::size_t i = 0; i < vertices.size(); ++i) {
      for (const Vertex earlier : vertices.first(i)) {
        if (!are_joined(earlier, vertices[i])) return false;
      }
    }
    return true;
  }

  /// Whether `holds` for all neighbours on one side, some of which it may be asked about twice.
  template <typename Test>
  bool all_on(Side side, Vertex v, Test holds) {
    std::vector<Vertex>& list = lists_[v][side];
    for (std::size_t i = 0; i < list.size();) {
      if (side == kSuccessors ? has_arc(v, list[i]) : has_arc(list[i], v)) {
        if (!holds(list[i++])) return false;
      } else {
        list[i] = list.back();
        list.pop_back();
      }
    }
    return true;
  }

  /// Each neighbour on one side once. It stays valid until the next arc of v is added.
  Numbers neighbours(Side side, Vertex v) {
    all_on(side, v, [](Vertex) { return true; });
    std::vector<Vertex>& list = lists_[v][side];
    std::sort(list.begin(), list.end());
    list.erase(std::unique(list.begin(), list.end()), list.end());
    return list;
  }

  void add_arc(Vertex tail, Vertex head) {
    if (!arcs_.insert(tail, head)) return;
    lists_[tail][kSuccessors].push_back(head);
    lists_[head][kPredecessors].push_back(tail);
  }

  void add_arcs(Numbers tails, Numbers heads) {
    allowance_.spend(tails.size() * heads.size());
    for (const Vertex tail : tails) {
      for (const Vertex head : heads) add_arc(tail, head);
    }
  }

  void erase_arc(Vertex tail, Vertex head) {
    require(has_arc(tail, head), "there is no such arc");
    arcs_.erase(tail, head);
  }

  void remove(Vertex v) { is_removed_[v] = true; }

 private:
  Allowance& allowance_;
  ArcSet arcs_;
  /// They may also hold former neighbours, until they are next read.
  std::vector<std::array<std::vector<Vertex>, 2>> lists_;
  std::vector<bool> is_removed_;
};

}  // namespace fvslab::checker
