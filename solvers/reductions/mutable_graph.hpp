#pragma once

#include <vector>

#include "solvers/reductions/neighbour_list.hpp"
#include "solvers/shared/subgraph.hpp"
#include "solvers/shared/work_list.hpp"

namespace fvslab {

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
  const NeighbourList& in(Vertex v) const { return nodes_[v].in; }
  const NeighbourList& out(Vertex v) const { return nodes_[v].out; }
  const NeighbourList& two_way(Vertex v) const { return nodes_[v].two_way; }
  std::size_t neighbour_count(Vertex v) const {
    return in(v).size() + out(v).size() + two_way(v).size();
  }

  /// Whether each cycle through v passes a two-way neighbour of it, as in a vertex-cover problem.
  bool is_plain(Vertex v) const { return !has_loop(v) && (in(v).empty() || out(v).empty()); }

  bool outgrows_the_cache() const { return capacity() > 20'000; }
  /// Has the memory of v's neighbours fetched all at once, where a large graph would wait for each.
  void prefetch_neighbours(Vertex v) const;

  void add_two_way(Vertex u, Vertex v);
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
  struct alignas(64) Node {  // One cache line.
    NeighbourList in;
    NeighbourList out;
    NeighbourList two_way;
    bool present = true;
    bool loop = false;
  };

  void add_arc(Vertex tail, Vertex head);

  NeighbourList::Storage storage_;
  std::vector<Node> nodes_;
  Vertex vertex_count_;
  std::size_t arc_count_;
  WorkList changed_;
  WorkList grown_;
};

}  // namespace fvslab
