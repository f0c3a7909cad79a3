#pragma once

#include <array>
#include <vector>

#include "solvers/budget.hpp"
#include "solvers/shared/member_lists.hpp"
#include "solvers/shared/vertex_order.hpp"

namespace fvslab {

/// Vertices that induce an acyclic graph, kept in a topological order as they come and go.
///
/// A cycle through an outsider runs from one of its successors to one of its predecessors, so a
/// search stays between the first of the former and the last of the latter. A search that finds no
/// cycle has seen exactly the members that must move to let the outsider in.
class AcyclicSet {
 public:
  /// Starts empty. Searches charge `budget` one step for each member that they visit.
  AcyclicSet(Digraph graph, Budget& budget);

  /// Replaces the members. They must induce an acyclic graph. Incomplete if the budget ends.
  void assign(const std::vector<bool>& members);

  bool contains(Vertex v) const { return order_.contains(v); }
  void erase(Vertex v);

  /// Searches pass over a hidden member as if it had been erased.
  void hide(Vertex v) { marks_[v] = kHidden; }
  void reveal(Vertex v) { marks_[v] = 0; }

  /// From now on find_cycle() gives up after visiting this many members. It then answers as if the
  /// two ends of its window were a cycle, so the set stays acyclic.
  void limit_searches(Vertex visits) { search_limit_ = visits; }

  /// Looks for a short cycle through the outsider `u`, breadth first from both ends, and appends
  /// its other vertices to `cycle` in no fixed order. A self-loop is not looked for.
  bool find_cycle(Vertex u, std::vector<Vertex>& cycle);

  /// The same for the first cycle that a depth-first search from `u` meets.
  bool find_cycle_depth_first(Vertex u, std::vector<Vertex>& cycle);

  /// Adds `u`. The last search must have been for `u` and have found no cycle, and whatever was
  /// hidden from it must have been erased.
  void insert_searched(Vertex u);

  /// Adds `u` unless that closes a cycle. It must have no self-loop.
  bool try_insert(Vertex u);

  /// Adds `u`, which is known to close no cycle, however long the search for its place.
  void insert_harmless(Vertex u);

 private:
  enum Side { kForward, kBackward };
  static constexpr std::uint32_t kHidden = std::numeric_limits<std::uint32_t>::max();

  /// A member that a search has reached, and the index of the one that it came from.
  struct Visit {
    Vertex vertex;
    Vertex parent;
  };

  /// The visits from one end of a search. The first is the outsider itself.
  struct Tree {
    std::vector<Visit> visits;  ///< Has room for all vertices.
    Vertex size = 0;

    void append_path(Vertex from, std::vector<Vertex>& cycle) const;
  };

  void list_members_around(Vertex v);
  bool open_window(Vertex u);
  bool in_window(Vertex v) const { return order_.label(v) - window_start_ <= window_width_; }
  template <Side kSide>
  bool expand(Vertex index, std::vector<Vertex>& cycle);

  Digraph graph_;
  Budget& budget_;
  VertexOrder order_;
  std::array<MemberLists, 2> lists_;  ///< Current for the members, and for `listed_`.
  Vertex listed_ = kNoVertex;
  std::vector<std::uint32_t> marks_;  ///< `search_ + side` where the current search has been.
  std::uint32_t search_ = 0;
  Vertex search_limit_ = kNoVertex;

  // What the last search saw.
  Vertex first_successor_ = kNoVertex;
  Vertex last_predecessor_ = kNoVertex;
  VertexOrder::Label window_start_ = 0;
  VertexOrder::Label window_width_ = 0;
  std::array<Tree, 2> trees_;
  Side exhausted_ = kForward;

  std::vector<std::span<const Vertex>> untried_;  ///< The depth-first stack.
  std::vector<Vertex> scratch_;
};

}  // namespace fvslab
