#pragma once

#include <optional>
#include <span>
#include <vector>

namespace fvslab {

/// By how many percent `size` exceeds `reference`. A reference of 0 counts as 1.
double percent_above(double size, double reference);

/// best / size, the factor that one instance adds to the PACE score; 1 if both are 0.
double pace_ratio(double best, double size);

/// PACE 2022's score: 100 times the geometric mean of the ratios.
double pace_score(std::span<const double> ratios);

/// A step of a cumulative distribution: `share` of the cases are at most `value`.
struct Step {
  double value = 0;
  double share = 0;
};

/// The distribution of `values` among `total` cases; the others, misses, are never reached.
std::vector<Step> distribution(std::vector<double> values, std::size_t total);

/// The least value that `share` of all cases reach; nothing if too many miss.
std::optional<double> reached_by(std::span<const Step> steps, double share);

/// Dolan and Moré's performance profiles. For
/// each solver of `costs[instance][solver]`, the distribution of its cost divided by the instance's
/// least.
std::vector<std::vector<Step>> performance_profiles(const std::vector<std::vector<double>>& costs);

}  // namespace fvslab
