#include "graph/arc_sets.hpp"

#include <stdexcept>
#include <utility>

namespace fvslab {
namespace {

/// The number of each vertex's first arc, and then the arc count.
std::vector<Vertex> first_arcs(const Digraph& graph) {
  std::vector<Vertex> first = {0};
  for (Vertex v = 0; v < graph.vertex_count(); ++v)
    first.push_back(first.back() + static_cast<Vertex>(graph.successors(v).size()));
  return first;
}

}  // namespace

GraphWithCosts subdivided(const Digraph& graph, std::span<const Cost> arc_costs) {
  if (2 * graph.arc_count() + graph.vertex_count() >= Digraph::kMaxArcs)
    throw std::length_error("the graph has too many arcs for an arc set");
  const auto arc_count = static_cast<Vertex>(graph.arc_count());
  std::vector<std::uint32_t> starts;
  std::vector<Vertex> heads;
  heads.reserve(2 * graph.arc_count());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const Vertex head : graph.successors(v)) heads.push_back(arc_count + head);
  }
  for (Vertex arc = 0; arc < arc_count; ++arc) {
    starts.push_back(arc);
    heads.push_back(arc);
  }
  for (const Vertex first : first_arcs(graph)) starts.push_back(arc_count + first);
  std::vector<Cost> costs(arc_count + graph.vertex_count(), kMustStay);
  for (Vertex arc = 0; arc < arc_count; ++arc) costs[arc] = arc_costs.empty() ? 1 : arc_costs[arc];
  return {Digraph::from_lists(starts, heads), std::move(costs)};
}

std::uint64_t line_graph_arc_count(const Digraph& graph) {
  std::uint64_t count = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v)
    count += std::uint64_t{graph.predecessors(v).size()} * graph.successors(v).size();
  return count;
}

Digraph line_graph(const Digraph& graph) {
  if (line_graph_arc_count(graph) >= Digraph::kMaxArcs)
    throw std::length_error("the line graph has too many arcs");
  const std::vector<Vertex> first = first_arcs(graph);
  std::vector<std::uint32_t> starts = {0};
  std::vector<Vertex> heads;
  heads.reserve(line_graph_arc_count(graph));
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const Vertex head : graph.successors(v)) {
      for (Vertex next = first[head]; next < first[head + 1]; ++next) heads.push_back(next);
      starts.push_back(static_cast<std::uint32_t>(heads.size()));
    }
  }
  return Digraph::from_lists(starts, heads);
}

}  // namespace fvslab
