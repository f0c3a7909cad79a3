#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "graph/costs.hpp"
#include "support/random.hpp"

namespace fvslab::reference {

/// The least cost of a feedback vertex set, from all subsets; kMustStay if there is none.
inline Cost cheapest_set(const Digraph& graph, std::span<const Cost> costs) {
  const Vertex n = graph.vertex_count();
  std::vector<unsigned> successors(n);
  for (const Arc arc : graph.arcs()) successors[arc.tail] |= 1U << arc.head;
  std::vector<char> acyclic(std::size_t{1} << n);
  Cost least = kMustStay;
  for (unsigned kept = 0; kept < acyclic.size(); ++kept) {
    Vertex sink = 0;
    while (sink < n && ((kept >> sink & 1) == 0 || (successors[sink] & kept) != 0)) ++sink;
    if (kept != 0 && (sink == n || acyclic[kept ^ 1U << sink] == 0)) continue;
    acyclic[kept] = 1;
    Cost total = 0;
    for (Vertex v = 0; v < n && total != kMustStay; ++v) {
      const Cost cost = (kept >> v & 1) != 0 ? 0 : (costs.empty() ? 1 : costs[v]);
      total = cost == kMustStay ? cost : total + cost;
    }
    least = std::min(least, total);
  }
  return least;
}

/// Many are equal, some are 0, and some vertices must stay, but never all of a cycle.
inline std::vector<Cost> solvable_costs(const Digraph& graph, Random& random) {
  const Cost dearest = 1 + random.below(6U);
  std::vector<Cost> costs(graph.vertex_count());
  for (Cost& cost : costs) cost = random.below(20U) == 0 ? 0 : 1 + random.below(dearest);
  for (Vertex left = random.below(graph.vertex_count() / 2 + 1); left > 0; --left) {
    const Vertex v = random.below(graph.vertex_count());
    const auto stays = [&](Vertex u) { return u == v || costs[u] == kMustStay; };
    if (std::ranges::none_of(graph.successors(v), stays)) costs[v] = kMustStay;
  }
  return costs;
}

}  // namespace fvslab::reference
