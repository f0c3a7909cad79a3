#include "analysis/statistics/measures.hpp"

#include <algorithm>
#include <cmath>

namespace fvslab {

double percent_above(double size, double reference) {
  return 100 * (size - reference) / std::max(reference, 1.0);
}

double pace_ratio(double best, double size) { return size == 0 ? 1 : best / size; }

double pace_score(std::span<const double> ratios) {
  double logarithms = 0;
  for (const double ratio : ratios) logarithms += std::log(ratio);
  return 100 * std::exp(logarithms / static_cast<double>(ratios.size()));
}

std::vector<Step> distribution(std::vector<double> values, std::size_t total) {
  std::ranges::sort(values);
  std::vector<Step> steps;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (i + 1 < values.size() && values[i + 1] == values[i]) continue;
    steps.push_back({values[i], static_cast<double>(i + 1) / static_cast<double>(total)});
  }
  return steps;
}

std::optional<double> reached_by(std::span<const Step> steps, double share) {
  for (const Step& step : steps) {
    if (step.share >= share - 1e-12) return step.value;
  }
  return std::nullopt;
}

std::vector<std::vector<Step>> performance_profiles(const std::vector<std::vector<double>>& costs) {
  std::vector<std::vector<double>> ratios(costs.empty() ? 0 : costs.front().size());
  for (const std::vector<double>& row : costs) {
    const double least = std::ranges::min(row);
    for (std::size_t s = 0; s < row.size(); ++s) {
      if (row[s] == least || least > 0) ratios[s].push_back(row[s] == least ? 1 : row[s] / least);
    }
  }
  std::vector<std::vector<Step>> profiles(ratios.size());
  for (std::size_t s = 0; s < ratios.size(); ++s)
    profiles[s] = distribution(ratios[s], costs.size());
  return profiles;
}

}  // namespace fvslab
