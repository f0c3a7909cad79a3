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
/// `successors(v)` gives a span of vertices, which must stay valid. `go_on(steps)` is told of the
/// work as it is done; if it answers false, the search is given up.
template <typename Successors, typename GoOn>
std::optional<Components> strong_components(Vertex vertex_count, Successors successors,
                                            GoOn go_on) {
  struct Frame {
    const Vertex* next_head;
    Vertex heads_left;
    Vertex head_count;
    Vertex vertex;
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
    const std::span<const Vertex> heads = successors(v);
    const auto count = static_cast<Vertex>(heads.size());
    path.push_back({heads.data(), count, count, v, visited});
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
      for (; frame.heads_left > 0 && number[*frame.next_head] != kUnvisited; --frame.heads_left) {
        frame.low = std::min(frame.low, number[*frame.next_head++]);
      }
      if (!go_on(1 + (frame.heads_left == 0 ? frame.head_count : 0))) return std::nullopt;
      if (frame.heads_left > 0) {
        --frame.heads_left;
        enter(*frame.next_head++);
        continue;
      }
      // A large graph's path is far longer than the cache holds.
      constexpr std::size_t kFramesAhead = 8;
      if (path.size() > kFramesAhead)
        __builtin_prefetch(path[path.size() - kFramesAhead].next_head);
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
