#include "analysis/gate/gate.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "analysis/statistics/rank_tests.hpp"

namespace fvslab {
namespace {

// The families' shares of alpha.
constexpr double kOverallShare = 0.5;
constexpr double kGraphShare = 0.2;
constexpr double kGrossShare = 0.3;

void correct(const std::vector<Change*>& family, double Change::*p_value, double share) {
  std::vector<double> p_values(family.size());
  for (std::size_t i = 0; i < family.size(); ++i) p_values[i] = family[i]->*p_value;
  p_values = holm(p_values);
  for (std::size_t i = 0; i < family.size(); ++i)
    family[i]->*p_value = std::min(1.0, p_values[i] / share);
}

std::vector<double> repeated(const std::vector<double>& values, std::size_t times) {
  std::vector<double> all;
  while (times-- > 0) all.insert(all.end(), values.begin(), values.end());
  return all;
}

}  // namespace

std::vector<Measure> GateOptions::measures() const {
  std::vector<Measure> all = {Measure::kSize};
  if (time_threshold_percent) all.push_back(Measure::kTime);
  if (memory_threshold_percent) all.push_back(Measure::kMemory);
  return all;
}

double GateOptions::threshold_of(Measure measure) const {
  if (measure == Measure::kSize) return threshold_percent;
  return (measure == Measure::kTime ? time_threshold_percent : memory_threshold_percent).value();
}

std::string_view to_string(Finding finding) {
  constexpr std::array<std::string_view, 8> kNames = {"failed runs",  "missing runs", "regression",
                                                      "too few runs", "inconclusive", "improvement",
                                                      "identical",    "no regression"};
  return kNames.at(static_cast<std::size_t>(finding));
}

Gate::Gate(const Pairings& pairings, const GateOptions& options)
    : options_(options), warnings_(pairings.warnings), limits_(pairings.limits) {
  for (const Pairing& pairing : pairings.labels)
    findings_.push_back({{}, pairing, seeds_act_alike(pairing)});
  conclude();
}

void Gate::conclude() {
  std::vector<Change*> labels;
  std::vector<Change*> instances;
  for (LabelFinding& label : findings_) {
    label = {changes_of(label.pairing, label.by_seed), std::move(label.pairing), label.by_seed};
    labels.push_back(&label.overall);
    for (Change& instance : label.instances) instances.push_back(&instance);
  }
  for (const auto side : {&Change::p_worse, &Change::p_better}) {
    correct(labels, side, kOverallShare);
    correct(instances, side, kGraphShare);
  }
  correct(instances, &Change::p_gross, kGrossShare);
  for (LabelFinding& label : findings_) label.finding = decide(label);
}

Finding Gate::decide(LabelFinding& label) const {
  const double threshold = options_.threshold_of(label.pairing.measure);
  const double alpha = options_.alpha;
  for (const Change& graph : label.instances) {
    if (graph.percent <= threshold) continue;
    const bool is_gross = graph.percent >= kGrossPercent;
    if (graph.p_worse <= alpha || (is_gross && graph.p_gross <= alpha)) {
      label.regressed_on.push_back(graph.name);
    } else if (is_gross || graph.worse == graph.pairs()) {
      label.suspected_on.push_back(graph.name);
    }
  }
  const Change& overall = label.overall;
  const double least_p =
      static_cast<double>(findings_.size()) * std::pow(0.5, label.trials) / kOverallShare;
  if (label.pairing.failed > 0) return Finding::kFailedRuns;
  if (label.pairing.missing > 0) return Finding::kMissingRuns;
  if ((overall.p_worse <= alpha && overall.percent > threshold) || !label.regressed_on.empty())
    return Finding::kRegression;
  // Equal pairs are equal whatever the seeds have in common.
  const bool is_identical = overall.equal == overall.pairs();
  if (least_p * (is_identical ? std::pow(0.5, overall.pairs() - label.trials) : 1) > alpha)
    return Finding::kTooFewRuns;
  if (!label.pairing.doubts.empty()) return Finding::kInconclusive;
  if (is_identical) return Finding::kIdentical;
  if (label.interval.high > threshold || !label.suspected_on.empty()) return Finding::kInconclusive;
  const bool improved = overall.p_better <= alpha && overall.percent < -threshold;
  return improved ? Finding::kImprovement : Finding::kNoRegression;
}

std::optional<std::size_t> Gate::runs_to_decide(const LabelFinding& label) const {
  constexpr std::size_t kMostRuns = 1000;
  if (!label.is_undecided() || !label.pairing.doubts.empty() || label.instances.empty())
    return std::nullopt;
  const std::size_t index = &label - findings_.data();
  const std::size_t runs = std::ranges::max(label.instances, {}, &Change::pairs).pairs();
  for (std::size_t times = 2; times * runs <= kMostRuns; times += 1 + times / 4) {
    Gate more = *this;
    for (PairedValues& values : more.findings_[index].pairing.instances) {
      values.base = repeated(values.base, times);
      values.fresh = repeated(values.fresh, times);
    }
    more.conclude();
    if (!more.findings_[index].is_undecided()) return times * runs;
  }
  return std::nullopt;
}

bool Gate::fails(const LabelFinding& label) const {
  if (label.is_undecided() && options_.strict) return true;
  return label.finding <= Finding::kRegression ||
         (label.finding == Finding::kTooFewRuns && !options_.allow_too_few);
}

bool Gate::passes() const {
  return std::ranges::none_of(findings_,
                              [this](const LabelFinding& label) { return fails(label); });
}

}  // namespace fvslab
