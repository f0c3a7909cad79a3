#include "graph/verifier.hpp"

#include <algorithm>
#include <stdexcept>

namespace fvslab {
namespace {

/// Kahn's algorithm: takes away sources until none is left. What stays has a cycle upstream.
void peel_sources(const Digraph& graph, std::vector<bool>& present) {
  std::vector<Vertex> in_degree(graph.vertex_count());
  std::vector<Vertex> sources;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (!present[v]) continue;
    for (const Vertex tail : graph.predecessors(v)) in_degree[v] += present[tail] ? 1 : 0;
    if (in_degree[v] == 0) sources.push_back(v);
  }
  while (!sources.empty()) {
    const Vertex source = sources.back();
    sources.pop_back();
    present[source] = false;
    for (const Vertex head : graph.successors(source)) {
      if (present[head] && --in_degree[head] == 0) sources.push_back(head);
    }
  }
}

/// Every present vertex has a present predecessor, so walking backwards must meet itself.
std::vector<Vertex> cycle_upstream_of(Vertex start, const Digraph& graph,
                                      const std::vector<bool>& present) {
  std::vector<bool> walked(graph.vertex_count());
  std::vector<Vertex> walk;
  Vertex v = start;
  while (!walked[v]) {
    walked[v] = true;
    walk.push_back(v);
    const auto tails = graph.predecessors(v);
    v = *std::ranges::find_if(tails, [&](Vertex tail) { return present[tail]; });
  }
  walk.erase(walk.begin(), std::ranges::find(walk, v));
  std::reverse(walk.begin() + 1, walk.end());
  return walk;
}

}  // namespace

std::vector<Vertex> find_remaining_cycle(const Digraph& graph, std::span<const Vertex> removed) {
  std::vector<bool> present(graph.vertex_count(), true);
  for (const Vertex v : removed) {
    if (v >= graph.vertex_count()) throw std::invalid_argument("a vertex is not in the graph");
    if (!present[v]) throw std::invalid_argument("a vertex is repeated");
    present[v] = false;
  }
  peel_sources(graph, present);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (present[v]) return cycle_upstream_of(v, graph, present);
  }
  return {};
}

}  // namespace fvslab
