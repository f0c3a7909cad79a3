#include "analysis/statistics/rank_tests.hpp"

#include <boost/math/distributions/chi_squared.hpp>
#include <boost/math/distributions/normal.hpp>
#include <boost/math/distributions/students_t.hpp>

#include <algorithm>
#include <numeric>

namespace fvslab {
namespace {

constexpr std::size_t kLargestExact = 50;

std::vector<std::size_t> ascending(Values values) {
  std::vector<std::size_t> order(values.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::ranges::stable_sort(order, {}, [&](std::size_t i) { return values[i]; });
  return order;
}

double sum_of(Values values) { return std::accumulate(values.begin(), values.end(), 0.0); }

/// Twice a rank, or a sum of ranks, is a whole number.
std::size_t doubled(double rank) { return static_cast<std::size_t>(std::lround(2 * rank)); }

/// Figures that are equal on paper differ in their last bits, by the order of the arithmetic.
bool ties(double a, double b) {
  return a == b || std::abs(a - b) < 1e-10 * std::max(1.0, std::min(std::abs(a), std::abs(b)));
}

PValues from_normal(double excess, double variance) {
  if (variance <= 1e-9) return {};
  const double z = excess / std::sqrt(variance);
  return from_tails(cdf(boost::math::normal(), z), cdf(boost::math::normal(), -z));
}

/// `ways[s]` counts the equally likely outcomes whose doubled rank sum is s.
PValues from_counts(Values ways, double rank_sum) {
  const std::size_t seen = doubled(rank_sum);
  return from_tails(sum_of(ways.first(seen + 1)) / sum_of(ways),
                    sum_of(ways.subspan(seen)) / sum_of(ways));
}

std::vector<double> joined(Values a, Values b) {
  std::vector<double> all(a.begin(), a.end());
  all.insert(all.end(), b.begin(), b.end());
  return all;
}

}  // namespace

PValues from_tails(double less, double greater) {
  return {less, greater, std::min(1.0, 2 * std::min(less, greater))};
}

Ranks::Ranks(Values values) : of(values.size()) {
  const std::vector<std::size_t> order = ascending(values);
  for (std::size_t first = 0, end = 0; first < order.size(); first = end) {
    while (end < order.size() && ties(values[order[end]], values[order[first]])) ++end;
    for (std::size_t i = first; i < end; ++i)
      of[order[i]] = static_cast<double>(first + 1 + end) / 2;
    const auto tied = static_cast<double>(end - first);
    tie_term += tied * tied * tied - tied;
  }
}

PValues wilcoxon(Values differences, Method method) {
  std::vector<double> kept;
  std::ranges::copy_if(differences, std::back_inserter(kept), [](double d) { return !ties(d, 0); });
  std::vector<double> sizes(kept.size());
  std::ranges::transform(kept, sizes.begin(), [](double d) { return std::abs(d); });
  const Ranks ranks(sizes);
  double positive = 0;
  for (std::size_t i = 0; i < kept.size(); ++i) positive += kept[i] > 0 ? ranks.of[i] : 0;

  if (method == Method::kPlainNormal || kept.size() > kLargestExact) {
    const auto n = static_cast<double>(kept.size());
    return from_normal(positive - n * (n + 1) / 4,
                       n * (n + 1) * (2 * n + 1) / 24 -
                           (method == Method::kPlainNormal ? 0 : ranks.tie_term / 48));
  }
  std::vector<double> ways(doubled(sum_of(ranks.of)) + 1);
  ways[0] = 1;
  for (const double rank : ranks.of) {
    for (std::size_t s = ways.size(); s-- > doubled(rank);) ways[s] += ways[s - doubled(rank)];
  }
  return from_counts(ways, positive);
}

PValues mann_whitney(Values a, Values b) {
  if (a.empty() || b.empty()) return {};
  const Ranks ranks(joined(a, b));
  const double rank_sum = sum_of(Values(ranks.of).first(a.size()));

  if (ranks.of.size() > kLargestExact) {
    const auto n = static_cast<double>(ranks.of.size());
    const auto pairs = static_cast<double>(a.size() * b.size());
    return from_normal(rank_sum - static_cast<double>(a.size()) * (n + 1) / 2,
                       pairs / 12 * (n + 1 - ranks.tie_term / (n * (n - 1))));
  }
  // ways[k][s]: subsets of k ranks.
  std::vector ways(a.size() + 1, std::vector<double>(doubled(sum_of(ranks.of)) + 1));
  ways[0][0] = 1;
  for (const double rank : ranks.of) {
    const std::size_t step = doubled(rank);
    for (std::size_t k = a.size(); k > 0; --k) {
      for (std::size_t s = step; s < ways[k].size(); ++s) ways[k][s] += ways[k - 1][s - step];
    }
  }
  return from_counts(ways.back(), rank_sum);
}

double a12(Values a, Values b) {
  const auto m = static_cast<double>(a.size());
  const double rank_sum = sum_of(Values(Ranks(joined(a, b)).of).first(a.size()));
  return (rank_sum / m - (m + 1) / 2) / static_cast<double>(b.size());
}

Friedman::Friedman(const std::vector<std::vector<double>>& blocks)
    : blocks_(static_cast<double>(blocks.size())), rank_sums_(blocks.at(0).size()) {
  for (const std::vector<double>& block : blocks) {
    const Ranks ranks(block);
    for (std::size_t t = 0; t < block.size(); ++t) {
      rank_sums_[t] += ranks.of[t];
      squared_ranks_ += ranks.of[t] * ranks.of[t];
    }
  }
}

// Both follow Conover, Practical Nonparametric Statistics, in the forms that allow for ties.
double Friedman::p_value() const {
  const auto k = static_cast<double>(rank_sums_.size());
  const double spread = squared_ranks_ - blocks_ * k * (k + 1) * (k + 1) / 4;
  if (spread <= 0) return 1;
  double between = 0;
  for (const double sum : rank_sums_) between += std::pow(sum - blocks_ * (k + 1) / 2, 2);
  return cdf(complement(boost::math::chi_squared(k - 1), (k - 1) * between / spread));
}

double Friedman::post_hoc(std::size_t a, std::size_t b) const {
  const double gap = std::abs(rank_sums_[a] - rank_sums_[b]);
  if (gap == 0 || blocks_ < 2) return 1;
  const double freedom = (blocks_ - 1) * static_cast<double>(rank_sums_.size() - 1);
  const double squared_sums =
      std::inner_product(rank_sums_.begin(), rank_sums_.end(), rank_sums_.begin(), 0.0);
  const double variance = 2 * (blocks_ * squared_ranks_ - squared_sums) / freedom;
  if (variance <= 0) return 0;
  return 2 * cdf(boost::math::students_t(freedom), -gap / std::sqrt(variance));
}

std::vector<std::size_t> friedman_survivors(const std::vector<std::vector<double>>& blocks,
                                            double alpha) {
  const Friedman test(blocks);
  std::vector<double> ranks(blocks.front().size());
  for (std::size_t t = 0; t < ranks.size(); ++t) ranks[t] = test.mean_rank(t);
  std::vector<std::size_t> order = ascending(ranks);
  if (test.p_value() < alpha) {
    std::erase_if(
        order, [&, best = order.front()](std::size_t t) { return test.post_hoc(best, t) < alpha; });
  }
  return order;
}

std::vector<double> holm(Values p_values, std::size_t more) {
  std::vector<double> adjusted(p_values.size());
  double floor = 0;
  for (std::size_t left = p_values.size() + more; const std::size_t i : ascending(p_values)) {
    adjusted[i] = floor = std::clamp(static_cast<double>(left--) * p_values[i], floor, 1.0);
  }
  return adjusted;
}

}  // namespace fvslab
