#pragma once

#include "graph/costs.hpp"
#include "solvers/proofs/inequality.hpp"

namespace fvslab::proofs {

enum class Choice : std::uint8_t { kFree, kTaken, kKept };

/// A lower bound on the solutions that agree with some choices, by weak duality in whole numbers.
/// It holds for any multipliers, so neither rounding nor a fault in the LP solver can make it
/// wrong.
class DualBound {
 public:
  __extension__ using Units = __int128;

  /// Turns multipliers into whole numbers of units.
  class Scale {
   public:
    explicit Scale(Cost dearest = 1);

    /// How many make a cost of 1.
    std::int64_t unit() const { return unit_; }
    Units units_of(double multiplier) const;

   private:
    std::int64_t unit_;
    double largest_;
  };

  /// `costs` may be empty. A vertex that must stay is kept, and in no row.
  DualBound(std::span<const Inequality> rows, std::span<const double> multipliers,
            std::span<const Choice> choices, std::span<const Cost> costs = {},
            Scale scale = Scale());

  std::size_t size() const { return rounded_up(total_); }
  double fractional() const { return static_cast<double>(total_) / static_cast<double>(unit_); }

  /// The bound if the free vertex `v` is chosen so too.
  std::size_t size_if(Vertex v, Choice choice) const;

 private:
  std::size_t rounded_up(Units units) const;

  std::int64_t unit_;
  Units total_ = 0;
  std::vector<Units> reduced_costs_;
};

}  // namespace fvslab::proofs
