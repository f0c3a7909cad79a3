#include "analysis/ranking/contrasts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "support/text.hpp"

namespace fvslab {

Contrasts::Contrasts(const Evidence& evidence, std::span<const std::size_t> entries,
                     std::size_t own, bool was_picked, Basis basis, Measure measure)
    : vector(entries.size()) {
  const std::vector<std::string> names =
      evidence.names_of(evidence.common_instances(entries, true));
  const auto gap = [&](const Contest::Graph& graph, double ours, double rival) {
    if (measure == Measure::kTimeToSolve) return std::log(rival / ours);
    return 100 * (rival - ours) / std::max(evidence.reference_size(graph.instance), 1.0);
  };
  std::vector<double> p_values(size(), HUGE_VAL);
  for (std::size_t i = 0; i < size(); ++i) {
    if (i == own) continue;
    const Contest contest({{evidence, entries[own]}, {evidence, entries[i]}}, names, measure);
    Trials gaps = contest.trials(
        [&](const auto& graph, std::size_t s) {
          return gap(graph, graph.values[0][s], graph.values[1][s]);
        },
        basis == kRuns ? Contest::kByRun : Contest::kByGraph);
    const auto of_bests = [&](const auto& graph, std::size_t /*seed*/) {
      return gap(graph, std::ranges::min(graph.values[0]), std::ranges::min(graph.values[1]));
    };
    if (basis == kBests) gaps.units = contest.trials(of_bests, Contest::kByGraph).units;
    const PValues p = gaps.ranks();
    const std::size_t leader = p.greater < p.less ? 0 : 1;
    p_values[i] = p.two_sided;
    at(i) = {.outcome = leader == 0 ? Contrast::kBeaten : Contrast::kAhead,
             .doubts = contest.doubts()};
    doubts.add(contest.doubts());
    if (!contest.obstacles(leader, 1 - leader).empty()) at(i).outcome = Contrast::kInDoubt;
  }
  p_values.erase(p_values.begin() + static_cast<std::ptrdiff_t>(own));
  p_values = holm(p_values);
  const double picks = was_picked ? static_cast<double>(size()) / 2 : 1;
  for (std::size_t i = 0; i < p_values.size(); ++i) {
    Contrast& contrast = at(i < own ? i : i + 1);
    contrast.p_value = std::min(1.0, picks * p_values[i]);
    if (contrast.p_value > 0.05) contrast.outcome = Contrast::kLevel;
  }
}

std::string Contrasts::in_words(std::string_view others) const {
  std::vector<std::string> parts;
  for (const auto& [outcome, words] :
       {std::pair(Contrast::kBeaten, "shown to beat"),
        {Contrast::kAhead, "shown to trail"},
        {Contrast::kInDoubt, "kept by a doubt from being told apart from"},
        {Contrast::kLevel, "not told apart from"}}) {
    const auto count = std::ranges::count(*this, outcome, &Contrast::outcome) -
                       (outcome == Contrast::kLevel ? 1 : 0);
    if (count > 0) parts.push_back(fmt::format("{} {}", words, count_of(count, others)));
  }
  return join(parts, ", and ") + " at the 5% level.";
}

}  // namespace fvslab
