#pragma once

#include <vector>

namespace fvslab {

/// One algorithm's entries in the rows under a table, for one statistic.
struct Standing {
  // Instances on which the reference algorithm is better than this one, equal to it, or worse.
  std::size_t better = 0;
  std::size_t equal = 0;
  std::size_t worse = 0;
  /// Wilcoxon's test against the reference: by the plain normal approximation, as papers have it,
  /// but never below the exact value.
  double p_value = 1;
  std::size_t best = 0;    ///< Instances on which no algorithm is better.
  double gap_percent = 0;  ///< The sum, not the mean, of its gaps to each instance's best.
};

/// `sizes[instance][algorithm]`, with at least one instance.
std::vector<Standing> standings(const std::vector<std::vector<double>>& sizes,
                                std::size_t reference);

}  // namespace fvslab
