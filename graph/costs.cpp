#include "graph/costs.hpp"

namespace fvslab {

Cost Objective::cost_of(std::span<const Vertex> items) const {
  Cost sum = 0;
  for (const Vertex item : items) {
    if (cost(item) == kMustStay) return kMustStay;
    sum += cost(item);
  }
  return sum;
}

Cost total_cost(std::span<const Cost> costs) {
  Cost sum = 0;
  for (const Cost cost : costs) {
    if (cost == kMustStay) continue;
    if (cost > kMostTotalCost - sum) return kMostTotalCost + 1;
    sum += cost;
  }
  return sum;
}

}  // namespace fvslab
