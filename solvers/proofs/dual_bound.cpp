#include "solvers/proofs/dual_bound.hpp"

#include <algorithm>

namespace fvslab::proofs {

DualBound::DualBound(std::span<const Inequality> rows, std::span<const double> multipliers,
                     std::span<const Choice> choices)
    : reduced_costs_(choices.size(), kUnit) {
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const std::int64_t units = units_of(multipliers[row]);
    if (units == 0) continue;
    total_ += units * rows[row].least;
    for (const auto [v, factor] : rows[row].terms) reduced_costs_[v] -= units * factor;
  }
  for (Vertex v = 0; v < choices.size(); ++v) {
    if (choices[v] == Choice::kTaken || (choices[v] == Choice::kFree && reduced_costs_[v] < 0)) {
      total_ += reduced_costs_[v];
    }
  }
}

std::int64_t DualBound::units_of(double multiplier) {
  // With this cap no sum overflows below 2^28 terms.
  constexpr double kLargestMultiplier = 32;
  if (!(multiplier > 0)) return 0;  // Also for NaN.
  return static_cast<std::int64_t>(std::min(multiplier, kLargestMultiplier) * kUnit);
}

std::size_t DualBound::size_if(Vertex v, Choice choice) const {
  const std::int64_t cost = choice == Choice::kTaken ? reduced_costs_[v] : -reduced_costs_[v];
  return rounded_up(total_ + std::max<std::int64_t>(cost, 0));
}

std::size_t DualBound::rounded_up(std::int64_t units) {
  return units <= 0 ? 0 : static_cast<std::size_t>((units + kUnit - 1) / kUnit);
}

}  // namespace fvslab::proofs
