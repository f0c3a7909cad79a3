#include "graph/components.hpp"

namespace fvslab {

std::vector<Vertex> Components::sizes() const {
  std::vector<Vertex> size(count);
  for (const Vertex component : of_vertex) ++size[component];
  return size;
}

Vertex Components::largest_size() const { return count == 0 ? 0 : std::ranges::max(sizes()); }

Components strong_components(const Digraph& graph) {
  return *strong_components(
      graph.vertex_count(), [&](Vertex v) { return graph.successors(v); },
      [](std::size_t) { return true; });
}

}  // namespace fvslab
