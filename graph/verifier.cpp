#include "graph/verifier.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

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

std::vector<Vertex> find_remaining_cycle(const Digraph& graph, Remove remove,
                                         std::span<const Vertex> removed) {
  if (remove == Remove::kVertices) return find_remaining_cycle(graph, removed);
  std::vector<Arc> arcs = graph.arcs();
  for (const Vertex arc : removed) {
    if (arc >= arcs.size()) throw std::invalid_argument("an arc is not in the graph");
    if (arcs[arc].tail == kNoVertex) throw std::invalid_argument("an arc is repeated");
    arcs[arc].tail = kNoVertex;
  }
  std::erase_if(arcs, [](const Arc& arc) { return arc.tail == kNoVertex; });
  return find_remaining_cycle(Digraph(graph.vertex_count(), arcs), {});
}

std::vector<Vertex> find_unbreakable_cycle(const Digraph& graph, const Objective& objective) {
  const std::vector<Cost>& costs = objective.costs;
  if (costs.empty()) return {};
  if (costs.size() != objective.item_count(graph)) {
    throw std::invalid_argument("there are " + std::to_string(costs.size()) + " costs for " +
                                std::to_string(objective.item_count(graph)) +
                                (objective.remove == Remove::kArcs ? " arcs" : " vertices"));
  }
  if (total_cost(costs) > kMostTotalCost) {
    throw std::invalid_argument("the costs add up to more than " + std::to_string(kMostTotalCost) +
                                " units");
  }
  std::vector<Vertex> removable;
  for (Vertex item = 0; item < costs.size(); ++item) {
    if (costs[item] != kMustStay) removable.push_back(item);
  }
  return find_remaining_cycle(graph, objective.remove, removable);
}

}  // namespace fvslab
