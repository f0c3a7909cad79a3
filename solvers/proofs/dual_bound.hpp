#pragma once

#include "solvers/proofs/inequality.hpp"

namespace fvslab::proofs {

enum class Choice : std::uint8_t { kFree, kTaken, kKept };

/// A lower bound on the solutions that agree with some choices, by weak duality in whole numbers.
/// It holds for any multipliers, so neither rounding nor a fault in the LP solver can make it
/// wrong.
class DualBound {
 public:
  DualBound(std::span<const Inequality> rows, std::span<const double> multipliers,
            std::span<const Choice> choices);

  /// A multiplier as the bound uses it: a whole number of 1 / kUnit.
  static constexpr std::int64_t kUnit = 1 << 24;
  static std::int64_t units_of(double multiplier);

  std::size_t size() const { return rounded_up(total_); }
  double fractional() const { return static_cast<double>(total_) / kUnit; }

  /// The bound if the free vertex `v` is chosen so too.
  std::size_t size_if(Vertex v, Choice choice) const;

 private:
  static std::size_t rounded_up(std::int64_t units);

  std::int64_t total_ = 0;
  std::vector<std::int64_t> reduced_costs_;
};

}  // namespace fvslab::proofs
