#include "analysis/gate/gate.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace fvslab {
namespace {

// The families' shares of alpha.
constexpr double kOverallShare = 0.5;
constexpr double kGraphShare = 0.2;
constexpr double kGrossShare = 0.3;

/// `size` is that of the whole family. Its other members are taken to show nothing.
void correct(const std::vector<Change*>& family, std::size_t size, double Change::*p_value,
             double share) {
  std::vector<double> p_values(family.size());
  for (std::size_t i = 0; i < family.size(); ++i) p_values[i] = family[i]->*p_value;
  p_values = holm(p_values, size - family.size());
  for (std::size_t i = 0; i < family.size(); ++i)
    family[i]->*p_value = std::min(1.0, p_values[i] / share);
}

void correct_all(std::span<LabelFinding> findings, std::size_t label_count,
                 std::size_t graph_count) {
  std::vector<Change*> labels;
  std::vector<Change*> graphs;
  for (LabelFinding& label : findings) {
    labels.push_back(&label.overall);
    for (Change& graph : label.instances) graphs.push_back(&graph);
  }
  for (const auto side : {&Change::p_worse, &Change::p_better}) {
    correct(labels, label_count, side, kOverallShare);
    correct(graphs, graph_count, side, kGraphShare);
  }
  correct(labels, label_count, &Change::p_gross, kOverallShare);
  correct(graphs, graph_count, &Change::p_gross, kGrossShare);
}

}  // namespace

std::vector<Measure> GateOptions::measures() const {
  std::vector<Measure> all = {Measure::kSize};
  if (time_threshold_percent) all.push_back(Measure::kCpuTime);
  if (memory_threshold_percent) all.push_back(Measure::kMemory);
  return all;
}

double GateOptions::threshold_of(Measure measure) const {
  if (measure == Measure::kSize || measure == Measure::kUnsolved) return threshold_percent;
  if (measure == Measure::kTimeToSolve) return time_threshold_percent.value_or(kSolveTimePercent);
  return (measure == Measure::kCpuTime ? time_threshold_percent : memory_threshold_percent).value();
}

std::string_view to_string(Finding finding) {
  constexpr std::array<std::string_view, 9> kNames = {
      "wrong",        "failed runs", "missing runs", "regression",   "too few runs",
      "inconclusive", "improvement", "identical",    "no regression"};
  return kNames.at(static_cast<std::size_t>(finding));
}

Gate::Gate(const Pairings& pairings, const GateOptions& options)
    : options_(options), limits_(pairings.limits) {
  Doubts doubts;
  for (const Pairing& pairing : pairings.labels) {
    findings_.push_back({changes_of(pairing, options.threshold_of(pairing.measure)), pairing});
    graph_count_ += pairing.contest.graphs().size();
    doubts.add(pairing.contest.doubts());
  }
  warnings_ = doubts.sentences();
  warnings_.insert(warnings_.end(), pairings.warnings.begin(), pairings.warnings.end());
  correct_all(findings_, findings_.size(), graph_count_);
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
  if (!label.pairing.wrong.empty()) return Finding::kWrong;
  if (label.pairing.failed > 0) return Finding::kFailedRuns;
  if (label.pairing.missing > 0) return Finding::kMissingRuns;
  // Where most pairs are worse, the ranks have had their chance, and the mean gets only half of
  // one.
  const bool mean_rose = overall.p_gross <= (overall.worse > overall.better ? alpha / 2 : alpha);
  const bool is_worse = overall.p_worse <= alpha || (mean_rose && least_p <= alpha);
  if ((is_worse && overall.percent > threshold) || !label.regressed_on.empty())
    return Finding::kRegression;
  // Equal pairs are equal whatever the seeds have in common.
  const bool is_identical =
      std::ranges::all_of(label.instances, [](const Change& c) { return c.equal == c.pairs(); });
  if (least_p * (is_identical ? std::pow(0.5, overall.pairs() - label.trials) : 1) > alpha)
    return Finding::kTooFewRuns;
  if (!label.pairing.obstacles().empty()) return Finding::kInconclusive;
  if (is_identical) return Finding::kIdentical;
  if (label.most_percent > threshold || !label.suspected_on.empty()) return Finding::kInconclusive;
  const bool improved = overall.p_better <= alpha && overall.percent < -threshold;
  return improved ? Finding::kImprovement : Finding::kNoRegression;
}

std::optional<std::size_t> Gate::runs_to_decide(const LabelFinding& label) const {
  constexpr std::size_t kMostRuns = 1000;
  if (!label.may_be_decided()) return std::nullopt;
  const auto decides = [&](std::size_t times) {
    Pairing pairing = label.pairing;
    pairing.contest = pairing.contest.repeated(times);
    LabelFinding more{changes_of(pairing, options_.threshold_of(pairing.measure)), pairing};
    correct_all({&more, 1}, findings_.size(), graph_count_);
    more.finding = decide(more);
    return !more.is_undecided();
  };
  const std::size_t runs = std::ranges::max(label.instances, {}, &Change::pairs).pairs();
  for (std::size_t times = 2; times * runs <= kMostRuns; times *= 2) {
    if (decides(times)) return runs * (times > 2 && decides(times / 4 * 3) ? times / 4 * 3 : times);
  }
  return std::nullopt;
}

bool Gate::fails(const LabelFinding& label) const {
  if (label.is_undecided() && options_.strict) return true;
  return label.finding <= Finding::kRegression ||
         (label.finding == Finding::kTooFewRuns &&
          (!options_.allow_too_few || label.overall.pairs() == 0));
}

bool Gate::passes() const {
  return std::ranges::none_of(findings_,
                              [this](const LabelFinding& label) { return fails(label); });
}

}  // namespace fvslab
