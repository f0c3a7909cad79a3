#pragma once

#include <cstdint>

#include "analysis/statistics/rank_tests.hpp"
#include "analysis/statistics/student.hpp"

namespace fvslab {

/// One figure over graphs and seeds. Each test of it must hold for the units, and also for the
/// seeds, as far as a seed may act alike on all graphs.
struct Trials {
  enum Seeds : std::uint8_t { kIndependent, kUnknown, kAlike };

  /// With two, a coin that is tossed once for each seed puts one side ahead 1 time in 16.
  static constexpr std::size_t kFewestSeeds = 3;

  std::vector<double> units;
  std::vector<double> by_seed;  ///< Means over the graphs.
  Seeds seeds = kIndependent;

  /// How many are independent.
  std::size_t count() const;

  /// Student's, of the mean.
  Interval interval(double tail = 0.025) const;
  /// Student's one-sided test of whether the mean lies above `level`.
  double p_above(double level) const;
  /// Wilcoxon's test of whether the figure lies below or above 0.
  PValues ranks() const;
  /// The exact interval of the mean of figures that are 0 or 1.
  Interval share(double tail) const;
};

}  // namespace fvslab
