#include <algorithm>

#include "analysis/papers/paper_table.hpp"
#include "analysis/statistics/measures.hpp"
#include "analysis/statistics/rank_tests.hpp"
#include "records/export.hpp"

namespace fvslab {

std::vector<Standing> standings(const std::vector<std::vector<double>>& sizes,
                                std::size_t reference) {
  // Decimal figures must tie where they look equal.
  const auto difference = [](double a, double b) { return rounded(a - b, 6); };
  std::vector<Standing> all(sizes.front().size());
  for (std::size_t algorithm = 0; algorithm < all.size(); ++algorithm) {
    Standing& standing = all[algorithm];
    std::vector<double> differences;
    for (const std::vector<double>& row : sizes) {
      const double gap = differences.emplace_back(difference(row[algorithm], row[reference]));
      standing.better += gap > 0 ? 1 : 0;
      standing.equal += gap == 0 ? 1 : 0;
      standing.worse += gap < 0 ? 1 : 0;
      const double best = std::ranges::min(row);
      standing.best += difference(row[algorithm], best) == 0 ? 1 : 0;
      standing.gap_percent += percent_above(row[algorithm], best);
    }
    standing.p_value = std::max(wilcoxon(differences, Method::kPlainNormal).two_sided,
                                wilcoxon(differences).two_sided);
  }
  return all;
}

}  // namespace fvslab
