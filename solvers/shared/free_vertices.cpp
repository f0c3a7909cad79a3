#include "solvers/shared/free_vertices.hpp"

#include <algorithm>

#include "solvers/shared/acyclic_set.hpp"

namespace fvslab {

void drop_needless_free_vertices(const Digraph& graph, std::span<const Cost> costs,
                                 std::vector<Vertex>& solution) {
  constexpr Vertex kVisitsInAll = 10'000'000;
  constexpr Vertex kLeastVisits = 16;
  if (costs.empty()) return;
  const auto is_free = [&](Vertex v) { return costs[v] == 0 && !graph.has_loop(v); };
  const auto free_count = static_cast<Vertex>(std::ranges::count_if(solution, is_free));
  if (free_count == 0) return;
  std::vector<bool> members(graph.vertex_count(), true);
  for (const Vertex v : solution) members[v] = false;
  Budget unlimited;
  AcyclicSet kept(graph, unlimited);
  kept.assign(members);
  kept.limit_searches(std::max(kVisitsInAll / free_count, kLeastVisits));
  for (const Vertex v : solution) members[v] = is_free(v) && kept.try_insert(v);
  std::erase_if(solution, [&](Vertex v) { return members[v]; });
}

}  // namespace fvslab
