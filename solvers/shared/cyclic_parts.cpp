#include "solvers/shared/cyclic_parts.hpp"

#include <algorithm>
#include <numeric>

#include "graph/components.hpp"

namespace fvslab {

std::vector<Subgraph> settle_easy_components(
    const Task& task, const std::function<void(std::span<const Vertex>)>& on_easy) {
  const Digraph& graph = task.graph;
  // With no successors, a vertex with a self-loop is a component of its own.
  std::vector<bool> has_loop(graph.vertex_count());
  for (Vertex v = 0; v < graph.vertex_count() && task.budget.spend(); ++v) {
    has_loop[v] = graph.has_loop(v);
  }
  const auto components = strong_components(
      graph.vertex_count(),
      [&](Vertex v) { return has_loop[v] ? std::span<const Vertex>() : graph.successors(v); },
      [&](std::size_t steps) { return task.budget.spend(steps); });
  if (!components) return {};

  std::vector<Vertex> ends = components->sizes();
  std::exclusive_scan(ends.begin(), ends.end(), ends.begin(), Vertex{0});
  std::vector<Vertex> grouped(graph.vertex_count());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) grouped[ends[components->of_vertex[v]]++] = v;

  std::vector<Subgraph> hard;
  SubgraphCutter cutter(graph);
  for (Vertex begin = 0; const Vertex end : ends) {
    const std::size_t size = end - begin;
    const Vertex first = grouped[begin];
    const auto members = std::span(grouped).subspan(std::exchange(begin, end), size);
    if (size > 1) {
      auto part = cutter.cut({members.begin(), members.end()}, task.budget);
      if (!part) break;
      if (part->graph.arc_count() < size * size - size) {
        hard.push_back(std::move(*part));
        continue;
      }
    }
    if (on_easy && (size > 1 || has_loop[first])) on_easy(members);
    const auto cost = [&](Vertex v) { return task.incumbent.cost(v); };
    if (!has_loop[first]) task.incumbent.remove(*std::ranges::max_element(members, {}, cost));
  }
  task.incumbent.commit();
  return hard;
}

}  // namespace fvslab
