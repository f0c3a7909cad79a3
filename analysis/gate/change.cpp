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

/// How a measure's changes are taken. Times to solve vary by factors, so they change by logarithms.
struct Scale {
  Measure measure;

  bool is_logarithmic() const { return measure == Measure::kTimeToSolve; }

  /// A percentage of `whole`, or on the logarithmic scale 100 times the logarithm of the ratio.
  double change(double base, double fresh, double whole) const {
    return is_logarithmic() ? 100 * std::log(fresh / base)
                            : (fresh - base) * (100 / std::max(whole, 1.0));
  }
  double to_percent(double change) const {
    return is_logarithmic() && std::isfinite(change) ? 100 * std::expm1(change / 100) : change;
  }
  double from_percent(double percent) const {
    return is_logarithmic() ? 100 * std::log1p(percent / 100) : percent;
  }

  /// Evened out, small and large graphs have about the same spread.
  Sample evened(std::vector<double> values) const {
    for (double& value : values) value = is_logarithmic() ? std::log(value) : std::sqrt(value);
    return Sample(std::move(values));
  }

  /// Of evened values around `mean`: that of rounding to whole numbers, of a coin, or of a machine
  /// whose speed varies by a tenth.
  double least_variance(double mean) const {
    if (measure == Measure::kUnsolved) return 0.25;
    return is_logarithmic() ? 0.01 : 1 / (48 * std::max(mean * mean, 1.0));
  }
};

std::vector<double> differences(const PairedValues& values, const Scale& scale) {
  const double whole = mean_of(values.base);
  std::vector<double> changes(values.base.size());
  for (std::size_t i = 0; i < changes.size(); ++i)
    changes[i] = scale.change(values.base[i], values.fresh[i], whole);
  return changes;
}

Change change_of(std::string name, const std::vector<double>& percents, const Scale& scale) {
  Change change{.name = std::move(name), .percent = scale.to_percent(mean_of(percents))};
  for (const double percent : percents) {
    change.better += percent < 0 ? 1 : 0;
    change.equal += percent == 0 ? 1 : 0;
    change.worse += percent > 0 ? 1 : 0;
  }
  return change;
}

/// The spread of runs within a side, evened out.
struct Spread {
  Scale scale;
  double squared_error = 0;
  double freedom = 0;

  void add(const PairedValues& values) {
    squared_error +=
        scale.evened(values.base).squared_error + scale.evened(values.fresh).squared_error;
    freedom += 2 * static_cast<double>(values.base.size() - 1);
  }
  double variance() const { return freedom == 0 ? 0 : squared_error / freedom; }
};

/// Ranks cannot get below 1 in 20 with three runs, however large the change. So once the ranks give
/// that much, a t-test decides. Three runs may agree by luck, so the variance is at least that of
/// all the graphs, and the least that the measure can have. With many runs the t-test stands alone,
/// as ranks do not see a rise on a few seeds that outweighs a fall on the others.
double gross_p_value(const PairedValues& values, const Spread& pooled) {
  constexpr std::size_t kManyRuns = 14;
  if (values.base.size() < kManyRuns &&
      mann_whitney(values.fresh, values.base).greater > 0.05 + 1e-12)
    return 1;
  const Scale& scale = pooled.scale;
  Spread own{scale};
  own.add(values);
  const Sample base = scale.evened(values.base);
  const double variance =
      std::max({own.variance(), pooled.variance(), scale.least_variance(base.mean)});
  return upper_tail({2 * variance / static_cast<double>(base.count), pooled.freedom},
                    scale.evened(values.fresh).mean - base.mean);
}

void test_overall(const Pairing& pairing, double threshold, Changes& changes) {
  const Contest& contest = pairing.contest;
  const Scale scale{pairing.measure};
  // Against the base alone, a lucky base would also give its rises the higher ranks.
  const auto trials = [&](bool is_even, bool is_alarm) {
    std::vector<double> wholes;
    for (const Contest::Graph& graph : contest.graphs()) {
      wholes.push_back(mean_of(graph.values[pairing.base()]) +
                       (is_even ? mean_of(graph.values[pairing.fresh()]) : 0));
    }
    const auto percent = [&](const Contest::Graph& graph, std::size_t i) {
      return scale.change(graph.values[pairing.base()][i], graph.values[pairing.fresh()][i],
                          wholes[&graph - contest.graphs().data()]);
    };
    return contest.trials(percent, pairing.is_with_paper ? Contest::kByGraph : Contest::kByRun,
                          is_alarm);
  };
  const Trials alarm = trials(false, true);
  changes.overall = change_of(pairing.name, alarm.units, scale);
  changes.trials = alarm.count();
  changes.overall.p_worse = trials(true, true).ranks().greater;
  changes.overall.p_better = trials(true, false).ranks().less;
  changes.overall.p_gross = alarm.p_above(scale.from_percent(threshold));
  const Interval interval = trials(false, false).interval();
  changes.interval = {scale.to_percent(interval.low), scale.to_percent(interval.high)};
  // Programs that repeat themselves are as their runs show, even if that is one draw of each.
  changes.most_percent =
      scale.to_percent((contest.repeats_itself() ? alarm.interval() : interval).high);
}

}  // namespace

Changes changes_of(const Pairing& pairing, double threshold) {
  const Scale scale{pairing.measure};
  std::vector<PairedValues> graphs;
  Spread pooled{scale};
  for (const Contest::Graph& graph : pairing.contest.graphs()) {
    PairedValues values{graph.values[pairing.base()], graph.values[pairing.fresh()]};
    if (pairing.is_with_paper) values = {{values.base.front()}, {mean_of(values.fresh)}};
    pooled.add(graphs.emplace_back(values));
  }
  Changes changes;
  std::vector<double> a12s;
  for (const PairedValues& values : graphs) {
    const std::string& name = pairing.contest.graphs()[a12s.size()].name;
    const std::vector<double> percents = differences(values, scale);
    Change& change = changes.instances.emplace_back(change_of(name, percents, scale));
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
