#pragma once

#include <span>
#include <vector>

namespace fvslab {

using Values = std::span<const double>;

/// Ranks from 1, where tied values share the mean of theirs.
struct Ranks {
  explicit Ranks(Values values);

  std::vector<double> of;
  double tie_term = 0;  ///< The sum of t^3 - t over groups of t tied values.
};

/// The p-values of a test under each alternative. All are 1 where the data show no difference.
struct PValues {
  double less = 1;
  double greater = 1;
  double two_sided = 1;
};

PValues from_tails(double less, double greater);

enum class Method {
  kAutomatic,    ///< Exact, ties included, up to 50 values; above that, normal with the tie
                 ///< correction.
  kPlainNormal,  ///< Normal with no correction, as in Zhang et al.'s tables.
};

/// Wilcoxon's signed-rank test of whether differences lie below or above zero. Zeros are dropped.
PValues wilcoxon(Values differences, Method method = Method::kAutomatic);

/// The Mann-Whitney test of whether `a` lies below or above `b`, by the automatic method.
PValues mann_whitney(Values a, Values b);

/// Vargha and Delaney's A12: the chance that a value of `a` exceeds one of `b`, ties counting half.
double a12(Values a, Values b);

/// Friedman's test, with Conover's post-hoc comparisons.
class Friedman {
 public:
  /// Each block has one value for each of at least two treatments.
  explicit Friedman(const std::vector<std::vector<double>>& blocks);

  double p_value() const;
  double mean_rank(std::size_t treatment) const { return rank_sums_[treatment] / blocks_; }

  /// The two-sided p-value that two treatments differ, not corrected for other comparisons.
  double post_hoc(std::size_t a, std::size_t b) const;

 private:
  double blocks_;
  std::vector<double> rank_sums_;
  double squared_ranks_ = 0;
};

/// The treatments, by rising mean rank, less those that Friedman's test and then the post-hoc test
/// show to be worse than the first at the level `alpha`.
std::vector<std::size_t> friedman_survivors(const std::vector<std::vector<double>>& blocks,
                                            double alpha);

/// Holm's correction: each p-value adjusted for all the others, and for `more` that are 1.
std::vector<double> holm(Values p_values, std::size_t more = 0);

}  // namespace fvslab
