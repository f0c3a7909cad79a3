#include "library/problem.hpp"

#include <algorithm>

#include "graph/verifier.hpp"
#include "library/fvslab.hpp"
#include "support/error.hpp"

namespace fvslab {

bool has_costs(const Objective& objective) {
  return std::ranges::any_of(objective.costs, [](Cost cost) { return cost != 1; });
}

void require_a_solution(const Digraph& graph, const Objective& objective) {
  if (objective.costs.empty()) return;
  std::vector<Vertex> cycle = find_unbreakable_cycle(graph, objective);
  if (cycle.empty()) return;
  const std::string what = fmt::format(
      "there is no solution: nothing may be removed from a cycle through vertex {}", cycle.front());
  throw NoSolution(what, std::move(cycle));
}

GraphWithCosts as_vertex_problem(const Digraph& graph, const Objective& objective,
                                 bool may_have_costs) {
  if (objective.remove == Remove::kVertices)
    return {graph, has_costs(objective) ? objective.costs : std::vector<Cost>()};
  if (may_have_costs) return subdivided(graph, objective.costs);
  return {checked_line_graph(graph), {}};
}

Digraph checked_line_graph(const Digraph& graph) {
  constexpr std::uint64_t kMostLineArcs = 200'000'000;
  if (const std::uint64_t arcs = line_graph_arc_count(graph); arcs > kMostLineArcs) {
    throw InputError(
        "to remove arcs in this way takes the line graph, which would have {} arcs; flagship and "
        "exact, with no reductions before them, need none",
        arcs);
  }
  return line_graph(graph);
}

std::string fault_of_solution(const Digraph& graph, const Objective& objective,
                              std::span<const Vertex> items) {
  if (const auto cycle = find_remaining_cycle(graph, objective.remove, items); !cycle.empty())
    return fmt::format("its solution leaves a cycle through vertex {}", cycle.front());
  return objective.cost_of(items) == kMustStay ? "its solution removes what must stay" : "";
}

}  // namespace fvslab
