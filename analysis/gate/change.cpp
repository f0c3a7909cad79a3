#include "analysis/gate/change.hpp"

#include <algorithm>
#include <cmath>

namespace fvslab {
namespace {

/// The values of the two sides on one graph, seed by seed.
struct PairedValues {
  std::vector<double> base;
  std::vector<double> fresh;
};

/// As percentages of `whole`.
std::vector<double> differences(const PairedValues& values, double whole) {
  std::vector<double> percents(values.base.size());
  for (std::size_t i = 0; i < percents.size(); ++i)
    percents[i] = (values.fresh[i] - values.base[i]) * (100 / std::max(whole, 1.0));
  return percents;
}

Change change_of(std::string name, const std::vector<double>& percents) {
  Change change{.name = std::move(name), .percent = mean_of(percents)};
  for (const double percent : percents) {
    change.better += percent < 0 ? 1 : 0;
    change.equal += percent == 0 ? 1 : 0;
    change.worse += percent > 0 ? 1 : 0;
  }
  return change;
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
/// all the graphs, and that of rounding to whole numbers. With many runs the t-test stands alone,
/// as ranks do not see a rise on a few seeds that outweighs a fall on the others.
double gross_p_value(const PairedValues& values, const Spread& pooled) {
  constexpr std::size_t kManyRuns = 14;
  if (values.base.size() < kManyRuns &&
      mann_whitney(values.fresh, values.base).greater > 0.05 + 1e-12)
    return 1;
  Spread own;
  own.add(values);
  const Sample base = roots_of(values.base);
  const double rounding = 1 / (48 * std::max(base.mean * base.mean, 1.0));
  const double variance = std::max({own.variance(), pooled.variance(), rounding});
  return upper_tail({2 * variance / static_cast<double>(base.count), pooled.freedom},
                    roots_of(values.fresh).mean - base.mean);
}

void test_overall(const Pairing& pairing, double threshold, Changes& changes) {
  const Contest& contest = pairing.contest;
  // Against the base alone, a lucky base would also give its rises the higher ranks.
  const auto trials = [&](bool is_even, bool is_alarm) {
    std::vector<double> wholes;
    for (const Contest::Graph& graph : contest.graphs()) {
      wholes.push_back(mean_of(graph.values[pairing.base()]) +
                       (is_even ? mean_of(graph.values[pairing.fresh()]) : 0));
    }
    const auto percent = [&](const Contest::Graph& graph, std::size_t i) {
      return (graph.values[pairing.fresh()][i] - graph.values[pairing.base()][i]) *
             (100 / std::max(wholes[&graph - contest.graphs().data()], 1.0));
    };
    return contest.trials(percent, pairing.is_with_paper ? Contest::kByGraph : Contest::kByRun,
                          is_alarm);
  };
  const Trials alarm = trials(false, true);
  changes.overall = change_of(pairing.name, alarm.units);
  changes.trials = alarm.count();
  changes.overall.p_worse = trials(true, true).ranks().greater;
  changes.overall.p_better = trials(true, false).ranks().less;
  changes.overall.p_gross = alarm.p_above(threshold);
  changes.interval = trials(false, false).interval();
  // Programs that repeat themselves are as their runs show, even if that is one draw of each.
  changes.most_percent = (contest.repeats_itself() ? alarm.interval() : changes.interval).high;
}

}  // namespace

Changes changes_of(const Pairing& pairing, double threshold) {
  std::vector<PairedValues> graphs;
  Spread pooled;
  for (const Contest::Graph& graph : pairing.contest.graphs()) {
    PairedValues values{graph.values[pairing.base()], graph.values[pairing.fresh()]};
    if (pairing.is_with_paper) values = {{values.base.front()}, {mean_of(values.fresh)}};
    pooled.add(graphs.emplace_back(values));
  }
  Changes changes;
  std::vector<double> a12s;
  for (const PairedValues& values : graphs) {
    const std::string& name = pairing.contest.graphs()[a12s.size()].name;
    const std::vector<double> percents = differences(values, mean_of(values.base));
    Change& change = changes.instances.emplace_back(change_of(name, percents));
    const PValues ranks = wilcoxon(percents);
    change.p_worse = ranks.greater;
    change.p_better = ranks.less;
    change.a12 = a12s.emplace_back(a12(values.fresh, values.base));
    if (change.percent > 0)
      change.p_gross = pairing.worse_than_paper.contains(name) ? 0 : gross_p_value(values, pooled);
  }
  test_overall(pairing, threshold, changes);
  if (!a12s.empty()) changes.overall.a12 = mean_of(a12s);
  return changes;
}

}  // namespace fvslab
