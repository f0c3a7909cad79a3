#include "harness/soundness/rule_check.hpp"

#include <algorithm>
#include <utility>

#include "harness/soundness/sandbox.hpp"
#include "harness/soundness/small_graphs.hpp"

namespace fvslab {
namespace {

/// Different failures shrink to different graphs, so this many are shrunk and the smallest is kept.
constexpr int kMostFailuresShrunk = 30;

/// The graphs of a check, each made from its index: all the smallest, the user's, random ones of
/// rising size, and those near the user's.
class GraphSeries {
 public:
  explicit GraphSeries(const RuleCheckSettings& settings)
      : settings_(settings), codes_(every_graph_up_to(settings.every_graph_up_to)) {}

  std::size_t exhaustive() const { return codes_.size(); }
  std::size_t size() const {
    return exhaustive() + settings_.near.size() +
           settings_.random_graphs * (settings_.near.empty() ? 1 : 2);
  }

  Digraph at(std::size_t index) const {
    if (index < exhaustive()) return coded_graph(codes_[index]);
    index -= exhaustive();
    const std::vector<Digraph>& near = settings_.near;
    if (index < near.size()) return near[index];
    index -= near.size();
    Random random(Random(settings_.seed).bits() + index);
    if (index >= settings_.random_graphs) return graph_near(near[index % near.size()], random);
    const std::size_t sizes = settings_.most_vertices - settings_.every_graph_up_to;
    const auto beyond = static_cast<Vertex>(1 + index * sizes / settings_.random_graphs);
    return varied_graph(settings_.every_graph_up_to + beyond, random);
  }

 private:
  const RuleCheckSettings& settings_;
  std::vector<std::uint32_t> codes_;
};

Counterexample shrunk(Counterexample found, const std::vector<std::string>& rules, double seconds) {
  while (true) {
    const std::vector<Digraph> smaller = one_step_smaller(found.graph);
    const RuleTrials trials = try_in_sandbox(
        rules, smaller.size(), [&](std::size_t i) { return smaller[i]; }, seconds);
    if (trials.fault.empty()) return found;
    found = {smaller[trials.passed], trials.fault};
  }
}

std::pair<Vertex, std::size_t> extent_of(const Counterexample& found) {
  return {found.graph.vertex_count(), found.graph.arc_count()};
}

}  // namespace

RuleCheck check_rules(const std::vector<std::string>& rules, const RuleCheckSettings& settings) {
  const GraphSeries series(settings);
  RuleCheck check;
  for (int failures = 0; check.graphs < series.size() && failures < kMostFailuresShrunk;
       ++failures) {
    const RuleTrials trials = try_in_sandbox(
        rules, series.size() - check.graphs,
        [&](std::size_t i) { return series.at(check.graphs + i); }, settings.cpu_seconds);
    check.graphs += trials.passed;
    check.fired += trials.fired;
    check.outgrew += trials.outgrew;
    if (trials.fault.empty()) break;

    const bool is_smallest = check.graphs < series.exhaustive();
    Counterexample found{series.at(check.graphs++), trials.fault, is_smallest};
    if (!is_smallest) found = shrunk(std::move(found), rules, settings.cpu_seconds);
    if (!check.counterexample || extent_of(found) < extent_of(*check.counterexample))
      check.counterexample = std::move(found);
    if (is_smallest || trials.timed_out) break;
  }
  return check;
}

}  // namespace fvslab
