#include "solvers/shared/subgraph.hpp"

namespace fvslab {

std::optional<Subgraph> SubgraphCutter::cut(std::vector<Vertex> vertices, Budget& budget) {
  const auto count = static_cast<Vertex>(vertices.size());
  for (Vertex i = 0; i < count; ++i) index_[vertices[i]] = i;
  arcs_.clear();
  for (Vertex i = 0; i < count && budget.spend(1 + graph_.successors(vertices[i]).size()); ++i) {
    for (const Vertex head : graph_.successors(vertices[i])) {
      if (index_[head] != kNoVertex) arcs_.push_back({i, index_[head]});
    }
  }
  for (const Vertex v : vertices) index_[v] = kNoVertex;
  if (budget.exhausted()) return std::nullopt;
  return Subgraph{{count, arcs_}, std::move(vertices)};
}

std::optional<Subgraph> renumbered(const Subgraph& part, std::vector<Vertex> order,
                                   Budget& budget) {
  auto result = SubgraphCutter(part.graph).cut(std::move(order), budget);
  if (!result) return std::nullopt;
  for (Vertex& v : result->original) v = part.original[v];
  return result;
}

std::optional<SplitArcs> split_arcs(const Digraph& graph, Budget& budget) {
  std::vector<Arc> one_way;
  std::vector<Arc> two_way;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (!budget.spend(1 + graph.degree(v))) return std::nullopt;
    const auto tails = graph.predecessors(v);
    auto tail = tails.begin();
    for (const Vertex head : graph.successors(v)) {
      while (tail != tails.end() && *tail < head) ++tail;
      if (head == v) continue;
      (tail != tails.end() && *tail == head ? two_way : one_way).push_back({v, head});
    }
  }
  return SplitArcs{{graph.vertex_count(), one_way}, {graph.vertex_count(), two_way}};
}

}  // namespace fvslab
