#include "support/sample.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace fvslab {

Sample::Sample(std::vector<double> values) : count(values.size()) {
  if (values.empty()) return;
  std::ranges::sort(values);
  min = values.front();
  max = values.back();
  mean = mean_of(values);
  median = quantile(values, 0.5);
  for (const double value : values) squared_error += (value - mean) * (value - mean);
}

double Sample::population_deviation() const {
  return count == 0 ? 0 : std::sqrt(squared_error / static_cast<double>(count));
}

double Sample::variance() const {
  return count < 2 ? 0 : squared_error / static_cast<double>(count - 1);
}

double Sample::sample_deviation() const { return std::sqrt(variance()); }

Sample Sample::with(double value, std::size_t copies) const {
  if (copies == 0) return *this;
  Sample more = *this;
  more.count += copies;
  const double share = static_cast<double>(copies) / static_cast<double>(more.count);
  more.mean += share * (value - mean);
  more.squared_error += static_cast<double>(count) * share * (value - mean) * (value - mean);
  more.min = count == 0 ? value : std::min(min, value);
  more.max = count == 0 ? value : std::max(max, value);
  return more;
}

double mean_of(std::span<const double> values) {
  return std::accumulate(values.begin(), values.end(), 0.0) /
         static_cast<double>(std::max<std::size_t>(values.size(), 1));
}

double quantile(std::span<const double> sorted, double share) {
  const double position = share * static_cast<double>(sorted.size() - 1);
  const auto below = static_cast<std::size_t>(position);
  const std::size_t above = std::min(below + 1, sorted.size() - 1);
  return std::lerp(sorted[below], sorted[above], position - static_cast<double>(below));
}

}  // namespace fvslab
