#include "solvers/certificates/cost_table.hpp"

namespace fvslab {

std::string cost_table(const Digraph& graph, const Objective& objective) {
  const auto arcs = objective.remove == Remove::kArcs ? graph.arcs() : std::vector<Arc>();
  const auto name = [](std::size_t v) { return std::to_string(v + 1) + ' '; };
  std::string text;
  for (std::size_t item = 0; item < objective.costs.size(); ++item) {
    const Cost cost = objective.costs[item];
    text += arcs.empty() ? name(item) : name(arcs[item].tail) + name(arcs[item].head);
    text += (cost == kMustStay ? "inf" : std::to_string(cost)) + '\n';
  }
  return text;
}

}  // namespace fvslab
