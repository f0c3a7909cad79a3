#include "analysis/papers/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace fvslab {
namespace {

constexpr double kTail = 0.05;

/// One end of the gap's interval; `side` is 1 for the upper and -1 for the lower.
///
/// Runs that agree do not show that the next one will, and skewed sizes make Welch's interval too
/// short. So each end counts one run more, on its own side and well beyond the margin.
double end_of_gap(const Sample& sizes, const PublishedMean& paper, double side) {
  const double farthest = side > 0 ? sizes.max - sizes.mean : sizes.mean - sizes.min;
  const Sample ours = sizes.with(sizes.mean + side * std::max({farthest, 3 * paper.margin, 1.0}));
  const auto our_runs = static_cast<double>(ours.count);
  const auto their_runs = static_cast<double>(paper.runs);

  double our_variance = ours.variance();
  // Where the paper gives no deviation, ours stands in for it.
  const double stand_in = paper.runs > 1 ? our_variance : sizes.variance();
  Uncertainty both{our_variance / our_runs + stand_in / their_runs, our_runs - 1};
  if (paper.deviation && paper.runs > 1) {
    const double of_their_mean = *paper.deviation * *paper.deviation / (their_runs - 1);
    if (sizes.count == 1) our_variance += of_their_mean * their_runs;
    both = of_difference({our_variance / our_runs, our_runs - 1}, {of_their_mean, their_runs - 1});
  }
  // A single published run may have been as far out as any of ours.
  const double distance = std::max(reach(both, kTail), paper.runs == 1 ? farthest : 0);
  return ours.mean - paper.mean + side * (distance + paper.rounding);
}

}  // namespace

std::string_view to_string(Verdict verdict) {
  constexpr std::array<std::string_view, 5> kNames = {"reproduced", "better", "worse", "not run",
                                                      "inconclusive"};
  return kNames.at(static_cast<std::size_t>(verdict));
}

std::optional<PublishedMean> published_mean(const PublishedTable& table, const Figures& figures) {
  const auto mean = figures.find(table.judged_statistic());
  if (mean == figures.end() || (mean->first == "size" && table.runs > 1)) return std::nullopt;
  const auto deviation = figures.find("dev");
  return PublishedMean{mean->second,
                       deviation == figures.end() ? std::nullopt : std::optional(deviation->second),
                       table.runs, table.margin.at(mean->second),
                       table.runs == 1 ? 0 : 0.5 / std::pow(10, table.decimals)};
}

Judgement judge(const Sample& sizes, const PublishedMean& paper, Leeway leeway) {
  if (sizes.count == 0) return {};
  const bool spread_is_known = sizes.count > 1 || (paper.deviation && paper.runs > 1);
  if (!spread_is_known) return {Verdict::kInconclusive};

  const Interval gap{end_of_gap(sizes, paper, -1), end_of_gap(sizes, paper, 1)};
  if (gap.low > paper.margin && !leeway.may_be_harmed) return {Verdict::kWorse, gap};
  if (gap.high < -paper.margin && !leeway.may_be_flattered) return {Verdict::kBetter, gap};
  if (leeway.may_be_flattered || leeway.may_be_harmed) return {Verdict::kInconclusive, gap};
  const bool is_inside = gap.low > -paper.margin && gap.high < paper.margin;
  return {is_inside && sizes.count >= kFewestRunsToReproduce ? Verdict::kReproduced
                                                             : Verdict::kInconclusive,
          gap};
}

std::optional<std::size_t> runs_to_decide(const Sample& sizes, const PublishedMean& paper,
                                          Leeway leeway) {
  constexpr std::size_t kMostRuns = 10'000;
  const double variance =
      sizes.count > 1 ? sizes.variance() : std::pow(paper.deviation.value_or(0), 2);
  for (Sample more = sizes; more.count < kMostRuns;) {
    more.count += 1 + more.count / 20;
    more.squared_error = variance * static_cast<double>(more.count - 1);
    if (judge(more, paper, leeway).verdict != Verdict::kInconclusive) return more.count;
  }
  return std::nullopt;
}

std::string verdict_rule(const PublishedTable& table) {
  return fmt::format(
      "A mean is reproduced if the 90% interval of its gap to the paper's lies inside the margin, "
      "on at least {} runs of which none failed. It is better or worse if the interval lies beyond "
      "the margin, and otherwise inconclusive. The margin is the larger of {:g} {} and {:g}%. {}{}",
      kFewestRunsToReproduce, table.margin.vertices,
      table.margin.vertices == 1 ? "vertex" : "vertices", table.margin.percent, table.margin_reason,
      table.judged_statistic() == "size" && table.runs > 1
          ? " One size for several runs may be their best, so it is not judged; if it is their "
            "mean, name it avg."
          : "");
}

}  // namespace fvslab
