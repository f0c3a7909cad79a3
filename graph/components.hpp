#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "graph/digraph.hpp"

namespace fvslab {

/// Strongly connected components. An arc between two of them leads to the lower number.
struct Components {
  std::vector<Vertex> of_vertex;
  Vertex count = 0;

  std::vector<Vertex> sizes() const;
  Vertex largest_size() const;
};

/// Tarjan's algorithm with its own stack, so that a long path cannot overflow the real one.
/// `successors(v)` gives a span of vertices. `go_on(steps)` is told of the work as it is done; if
/// it answers false, the search is given up.
template <typename Successors, typename GoOn>
std::optional<Components> strong_components(Vertex vertex_count, Successors successors,
                                            GoOn go_on) {
  struct Frame {
    Vertex vertex;
    Vertex next_arc;
    Vertex low;
  };
  constexpr Vertex kUnvisited = 0;
  constexpr Vertex kClosed = kNoVertex;  // Above every visit number, so it never lowers `low`.
  Components components{std::vector<Vertex>(vertex_count), 0};
  std::vector<Vertex> number(vertex_count, kUnvisited);
  std::vector<Vertex> open;
  std::vector<Frame> path;
  Vertex visited = 0;

  const auto enter = [&](Vertex v) {
    number[v] = ++visited;
    open.push_back(v);
    path.push_back({v, 0, visited});
  };
  const auto close_component = [&](Vertex root) {
    for (Vertex v = kNoVertex; v != root; open.pop_back()) {
      v = open.back();
      number[v] = kClosed;
      components.of_vertex[v] = components.count;
    }
    ++components.count;
  };

  for (Vertex root = 0; root < vertex_count; ++root) {
    if (number[root] == kUnvisited) enter(root);
    while (!path.empty()) {
      Frame& frame = path.back();
      const std::span<const Vertex> heads = successors(frame.vertex);
      while (frame.next_arc < heads.size() && number[heads[frame.next_arc]] != kUnvisited) {
        frame.low = std::min(frame.low, number[heads[frame.next_arc++]]);
      }
      if (!go_on(1 + (frame.next_arc == heads.size() ? heads.size() : 0))) return std::nullopt;
      if (frame.next_arc < heads.size()) {
        enter(heads[frame.next_arc++]);
        continue;
      }
      const Frame done = frame;
      path.pop_back();
      if (done.low == number[done.vertex]) {
        close_component(done.vertex);
      } else {
        path.back().low = std::min(path.back().low, done.low);
      }
    }
  }
  return components;
}

Components strong_components(const Digraph& graph);

}  // namespace fvslab
