#pragma once

#include <algorithm>
#include <memory_resource>
#include <span>
#include <vector>

#include "solvers/shared/subgraph.hpp"
#include "solvers/shared/work_list.hpp"

namespace fvslab {

using Vertices = std::span<const Vertex>;

inline bool holds(Vertices sorted, Vertex v) { return std::ranges::binary_search(sorted, v); }

/// A graph that shrinks. Each vertex has three sorted lists: one-way predecessors, one-way
/// successors and two-way neighbours. A self-loop is in none of them.
class MutableGraph {
 public:
  /// If the budget ends first, the graph is incomplete and must not be used.
  MutableGraph(const Digraph& graph, Budget& budget);

  /// Vertices keep their numbers, so this counts the removed ones too.
  Vertex capacity() const { return static_cast<Vertex>(nodes_.size()); }
  Vertex vertex_count() const { return vertex_count_; }
  std::size_t arc_count() const { return arc_count_; }

  bool contains(Vertex v) const { return nodes_[v].present; }
  bool has_loop(Vertex v) const { return nodes_[v].loop; }
  Vertices in(Vertex v) const { return nodes_[v].in.view(); }
  Vertices out(Vertex v) const { return nodes_[v].out.view(); }
  Vertices two_way(Vertex v) const { return nodes_[v].two_way.view(); }
  std::size_t neighbour_count(Vertex v) const {
    return in(v).size() + out(v).size() + two_way(v).size();
  }

  void erase_one_way(Vertex tail, Vertex head);
  void remove(Vertex v);
  /// Joins every predecessor of v to every successor, and removes v.
  void bypass(Vertex v);

  /// The vertices that lost or gained an arc, and those that gained one. The caller empties them.
  WorkList& changed() { return changed_; }
  WorkList& grown() { return grown_; }

  /// What is left. Nothing if the budget ends first.
  std::optional<Subgraph> compacted(Budget& budget) const;

 private:
  struct List {
    Vertex* items = nullptr;
    Vertex size = 0;
    Vertex capacity = 0;

    Vertices view() const { return {items, size}; }
    void erase(Vertex v);
  };

  struct Node {
    List in;
    List out;
    List two_way;
    bool present = true;
    bool loop = false;
  };

  void reserve(List& list, std::size_t capacity);
  void insert(List& list, Vertex v);
  void add_arc(Vertex tail, Vertex head);

  /// Millions of small lists are freed in one go, so that a run can stop at once.
  std::pmr::monotonic_buffer_resource arena_;
  std::vector<Node> nodes_;
  Vertex vertex_count_;
  std::size_t arc_count_;
  WorkList changed_;
  WorkList grown_;
};

}  // namespace fvslab
