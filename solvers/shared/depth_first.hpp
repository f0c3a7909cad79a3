#pragma once

#include <span>
#include <vector>

#include "graph/digraph.hpp"
#include "solvers/budget.hpp"

namespace fvslab {

/// A depth-first search through some of a graph's vertices, with a stack of its own.
class DepthFirst {
 public:
  /// The neighbours of a vertex, and the index from which they are tried, wrapping round.
  struct Branches {
    std::span<const Vertex> vertices;
    std::size_t start = 0;
  };

  /// Only the vertices that `allowed` marks are visited.
  explicit DepthFirst(std::vector<bool> allowed) : unvisited_(std::move(allowed)) {}

  bool is_unvisited(Vertex v) const { return unvisited_[v]; }

  /// Visits all that `root` reaches. `enter(v)` is called on arrival and returns v's Branches.
  /// Ends early if the budget does.
  template <typename Enter>
  void search(Vertex root, Budget& budget, Enter enter) {
    const auto arrive = [&](Vertex v) {
      unvisited_[v] = false;
      const Branches branches = enter(v);
      path_.push_back({branches, v, static_cast<Vertex>(branches.vertices.size())});
      budget.spend(1 + branches.vertices.size());
    };
    if (unvisited_[root] && !budget.exhausted()) arrive(root);
    while (!path_.empty() && !budget.exhausted()) {
      Frame& frame = path_.back();
      if (frame.left-- == 0) {
        finished_.push_back(frame.vertex);
        path_.pop_back();
        continue;
      }
      Branches& branches = frame.branches;
      if (branches.start == branches.vertices.size()) branches.start = 0;
      const Vertex next = branches.vertices[branches.start++];
      if (unvisited_[next]) arrive(next);
    }
  }

  /// In an acyclic graph, this is a topological order against the direction of the search.
  std::vector<Vertex>& finished() { return finished_; }

 private:
  struct Frame {
    Branches branches;
    Vertex vertex;
    Vertex left;
  };

  std::vector<bool> unvisited_;
  std::vector<Frame> path_;
  std::vector<Vertex> finished_;
};

/// The members, which induce an acyclic graph, so that each arc between them leads forward. Not all
/// of them if the budget ends.
inline std::vector<Vertex> topological_order(const Digraph& graph, const std::vector<bool>& members,
                                             Budget& budget) {
  DepthFirst search(members);
  for (Vertex root = 0; root < graph.vertex_count(); ++root) {
    search.search(root, budget,
                  [&](Vertex v) { return DepthFirst::Branches{graph.predecessors(v)}; });
  }
  return std::move(search.finished());
}

}  // namespace fvslab
