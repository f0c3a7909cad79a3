#pragma once

#include <span>
#include <vector>

namespace fvslab {

/// Descriptive statistics of a list of numbers. All are 0 for an empty list.
struct Sample {
  std::size_t count = 0;
  double min = 0;
  double max = 0;
  double mean = 0;
  double median = 0;
  double squared_error = 0;  ///< The sum of squared distances from the mean.

  Sample() = default;
  explicit Sample(std::vector<double> values);

  /// Divides by n, as the papers' "dev" columns do.
  double population_deviation() const;
  /// Divides by n - 1; 0 for a single value.
  double variance() const;
  double sample_deviation() const;

  /// With `copies` more values, all equal to `value`. The median is not kept up.
  Sample with(double value, std::size_t copies = 1) const;
};

/// 0 for no values.
double mean_of(std::span<const double> values);

/// Of values in ascending order, interpolating between neighbours as NumPy does by default.
double quantile(std::span<const double> sorted, double share);

}  // namespace fvslab
