#include "analysis/gate/change.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/statistics/rank_tests.hpp"

namespace fvslab {
namespace {

/// As percentages of `whole`.
std::vector<double> differences(const PairedValues& values, double whole) {
  std::vector<double> percents(values.base.size());
  for (std::size_t i = 0; i < percents.size(); ++i)
    percents[i] = (values.fresh[i] - values.base[i]) * (100 / std::max(whole, 1.0));
  return percents;
}

Change change_of(std::string name, const std::vector<double>& percents) {
  Change change{.name = std::move(name), .percent = Sample(percents).mean};
  for (const double percent : percents) {
    change.better += percent < 0 ? 1 : 0;
    change.equal += percent == 0 ? 1 : 0;
    change.worse += percent > 0 ? 1 : 0;
  }
  return change;
}

void test_ranks(const std::vector<double>& percents, Change& change) {
  const PValues p = wilcoxon(percents);
  change.p_worse = p.greater;
  change.p_better = p.less;
}

/// On this scale, small and large graphs have about the same spread.
Sample roots_of(std::vector<double> values) {
  for (double& value : values) value = std::sqrt(value);
  return Sample(std::move(values));
}

/// The spread of runs within a side, on the scale of roots.
struct Spread {
  double squared_error = 0;
  double freedom = 0;

  void add(const PairedValues& values) {
    squared_error += roots_of(values.base).squared_error + roots_of(values.fresh).squared_error;
    freedom += 2 * static_cast<double>(values.base.size() - 1);
  }
  double variance() const { return freedom == 0 ? 0 : squared_error / freedom; }
};

/// Ranks cannot get below 1 in 20 with three runs, however large the change. So once the ranks give
/// that much, a t-test decides. Three runs may agree by luck, so the variance is at least that of
/// all the graphs, and that of rounding to whole numbers.
double gross_p_value(const PairedValues& values, const Spread& pooled) {
  if (values.is_worse_than_paper) return 0;
  if (mann_whitney(values.fresh, values.base).greater > 0.05 + 1e-12) return 1;
  Spread own;
  own.add(values);
  const Sample base = roots_of(values.base);
  const double rounding = 1 / (48 * std::max(base.mean * base.mean, 1.0));
  const double variance = std::max({own.variance(), pooled.variance(), rounding});
  return upper_tail({2 * variance / static_cast<double>(base.count), pooled.freedom},
                    roots_of(values.fresh).mean - base.mean);
}

std::vector<double> means_by_seed(const std::vector<double>& percents, std::size_t graphs) {
  std::vector<double> means(percents.size() / graphs);
  for (std::size_t i = 0; i < percents.size(); ++i)
    means[i % means.size()] += percents[i] / static_cast<double>(graphs);
  return means;
}

}  // namespace

bool seeds_act_alike(const Pairing& pairing) {
  std::vector<std::vector<double>> blocks;
  for (const PairedValues& values : pairing.instances) {
    if (values.base.size() != pairing.instances.front().base.size()) return false;
    blocks.push_back(values.base);
  }
  return blocks.size() > 1 && blocks.front().size() > 1 && Friedman(blocks).p_value() < 0.01;
}

Changes changes_of(const Pairing& pairing, bool by_seed) {
  Spread pooled;
  for (const PairedValues& values : pairing.instances) pooled.add(values);
  Changes changes;
  std::vector<double> all;
  std::vector<double> to_rank;
  std::vector<double> a12s;
  for (const PairedValues& values : pairing.instances) {
    const double base_mean = Sample(values.base).mean;
    const std::vector<double> percents = differences(values, base_mean);
    // Against the base alone, a lucky base would also give its rises the higher ranks.
    const std::vector<double> even = differences(values, base_mean + Sample(values.fresh).mean);
    to_rank.insert(to_rank.end(), even.begin(), even.end());
    Change& change = changes.instances.emplace_back(change_of(values.instance, percents));
    test_ranks(even, change);
    change.a12 = a12s.emplace_back(a12(values.fresh, values.base));
    if (change.percent > 0) change.p_gross = gross_p_value(values, pooled);
    all.insert(all.end(), percents.begin(), percents.end());
  }
  changes.overall = change_of(pairing.name, all);
  if (!all.empty()) changes.overall.a12 = Sample(a12s).mean;
  if (by_seed) {
    all = means_by_seed(all, pairing.instances.size());
    to_rank = means_by_seed(to_rank, pairing.instances.size());
  }
  test_ranks(to_rank, changes.overall);
  changes.interval = mean_interval(Sample(all));
  changes.trials = all.size();
  return changes;
}

}  // namespace fvslab
