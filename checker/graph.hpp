#pragma once

#include <array>
#include <set>

#include "checker/reader.hpp"

namespace fvslab::checker {

using Vertex = Number;  ///< From 1.
using Vertices = std::vector<Vertex>;

enum Side { kPredecessors, kSuccessors };

/// The graph that the steps so far have left. Vertices keep their numbers.
class Graph {
 public:
  /// Vertex v has the successors `heads[v]`, in ascending order.
  Graph(std::vector<Vertices> heads, std::vector<Number> costs, Allowance& allowance)
      : allowance_(allowance),
        given_(std::move(heads)),
        costs_(std::move(costs)),
        nodes_(given_.size()),
        is_removed_(given_.size()) {
    for (Vertex tail = 1; tail < std::ssize(given_); ++tail)
      nodes_[tail].lists[kPredecessors].reserve(given_[tail].size() + 2);  // A guess, for speed.
    for (Vertex tail = 1; tail < std::ssize(given_); ++tail) {
      nodes_[tail].lists[kSuccessors] = given_[tail];
      for (const Vertex head : given_[tail]) nodes_[head].lists[kPredecessors].push_back(tail);
    }
  }

  /// Every number from a certificate passes through here before it is used as a vertex.
  Vertex vertex(Number v) const {
    require(v > 0 && v < std::ssize(nodes_), "the graph has no such vertex");
    require(!is_removed_[v], "a vertex was removed by an earlier step");
    return v;
  }

  Number cost(Vertex v) const { return costs_[v]; }

  void add_cost(Vertex v, std::int64_t amount) {
    if (cost(v) != kMustStay)
      costs_[v] = static_cast<Number>(std::min<Wide>(cost(v) + amount, kMustStay));
  }

  bool has_arc(Vertex tail, Vertex head) const {
    allowance_.spend(1);
    if (is_removed_[tail] || is_removed_[head]) return false;
    return std::binary_search(given_[tail].begin(), given_[tail].end(), head) !=
           nodes_[tail].flipped.contains(head);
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
    Vertices& list = nodes_[v].lists[side];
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
    Vertices& list = nodes_[v].lists[side];
    std::sort(list.begin(), list.end());
    list.erase(std::unique(list.begin(), list.end()), list.end());
    return list;
  }

  void add_arcs(Numbers tails, Numbers heads) {
    allowance_.spend(16 * tails.size() * heads.size());  // It bounds the memory too.
    for (const Vertex tail : tails) {
      for (const Vertex head : heads) {
        if (has_arc(tail, head)) continue;
        flip(tail, head);
        nodes_[tail].lists[kSuccessors].push_back(head);
        nodes_[head].lists[kPredecessors].push_back(tail);
      }
    }
  }

  void erase_arc(Vertex tail, Vertex head) {
    require(has_arc(tail, head), "there is no such arc");
    flip(tail, head);
  }

  void remove(Vertex v) { is_removed_[v] = true; }

 private:
  struct Node {
    std::set<Vertex> flipped;       ///< The heads of the arcs that were added or erased.
    std::array<Vertices, 2> lists;  ///< Each side's neighbours, and perhaps former ones.
  };

  void flip(Vertex tail, Vertex head) {
    if (nodes_[tail].flipped.erase(head) == 0) nodes_[tail].flipped.insert(head);
  }

  Allowance& allowance_;
  std::vector<Vertices> given_;  ///< The successors in the file, sorted.
  std::vector<Number> costs_;
  std::vector<Node> nodes_;
  std::vector<bool> is_removed_;
};

}  // namespace fvslab::checker
