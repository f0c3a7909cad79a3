#include "solvers/proofs/dual_bound.hpp"

#include <algorithm>
#include <bit>

namespace fvslab::proofs {
namespace {

/// Times the dearest cost. With this cap no sum overflows.
constexpr double kLargestMultiplier = 32;

}  // namespace

/// A usual multiplier then fits one number of a certificate.
DualBound::Scale::Scale(Cost dearest)
    : unit_(std::int64_t{1} << std::clamp(29 - static_cast<int>(std::bit_width(dearest)), 12, 24)),
      largest_(kLargestMultiplier * static_cast<double>(dearest)) {}

DualBound::Units DualBound::Scale::units_of(double multiplier) const {
  if (!(multiplier > 0)) return 0;  // Also for NaN.
  return static_cast<Units>(std::min(multiplier, largest_) * static_cast<double>(unit_));
}

DualBound::DualBound(std::span<const Inequality> rows, std::span<const double> multipliers,
                     std::span<const Choice> choices, std::span<const Cost> costs, Scale scale)
    : unit_(scale.unit()), reduced_costs_(choices.size(), unit_) {
  for (Vertex v = 0; v < costs.size(); ++v) reduced_costs_[v] *= costs[v];
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const Units units = scale.units_of(multipliers[row]);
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

std::size_t DualBound::size_if(Vertex v, Choice choice) const {
  const Units cost = choice == Choice::kTaken ? reduced_costs_[v] : -reduced_costs_[v];
  return rounded_up(total_ + std::max<Units>(cost, 0));
}

std::size_t DualBound::rounded_up(Units units) const {
  const Units whole = (units + unit_ - 1) >> std::countr_zero(static_cast<std::uint64_t>(unit_));
  return static_cast<std::size_t>(std::clamp<Units>(whole, 0, kMostTotalCost + 1));
}

}  // namespace fvslab::proofs
