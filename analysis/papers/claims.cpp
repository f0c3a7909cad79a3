#include "analysis/papers/claims.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

#include "analysis/evidence/contest.hpp"
#include "analysis/statistics/measures.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

constexpr double kClaimTail = 0.025;

/// A comparison within a claim: with one rival, on one instance or on all.
struct ClaimPart {
  bool holds = false;
  bool fails = false;
  std::string words;
};

/// Whether `differences` lie below 0. Student's interval is too short for a few skewed or equal
/// values, so the ranks must agree.
ClaimPart judge_difference(const Trials& differences, std::string words, const std::string& scale,
                           double failing_tail) {
  const Interval interval = differences.interval(kClaimTail);
  const PValues ranks = differences.ranks();
  if (std::isfinite(interval.high))
    words += fmt::format("; {}difference {:+.3g} to {:+.3g}", scale, interval.low, interval.high);
  return {interval.high < 0 && ranks.less <= kClaimTail,
          differences.interval(failing_tail).low > 0 && ranks.greater <= failing_tail, words};
}

ClaimPart judge_solved(const Contest& contest, double failing_tail) {
  const auto unsolved = [&](double own_weight, double rival_weight) {
    return contest.trials([&](const Contest::Graph& graph, std::size_t i) {
      return 100 * (own_weight * graph.values[0][i] + rival_weight * graph.values[1][i]);
    });
  };
  return judge_difference(unsolved(1, -1),
                          fmt::format("{:.3g}% unsolved against {:.3g}%",
                                      mean_of(unsolved(1, 0).units), mean_of(unsolved(0, 1).units)),
                          "", failing_tail);
}

ClaimPart judge_sizes(const ClaimSpec& claim, const Contest& contest, const Evidence& evidence,
                      double failing_tail) {
  const auto distances = [&](double own_weight, double rival_weight) {
    return contest.trials([&](const Contest::Graph& graph, std::size_t i) {
      const double best = std::min(evidence.reference_size(graph.instance),
                                   evidence.best_found(graph.instance).value_or(HUGE_VAL));
      return own_weight * percent_above(graph.values[0][i], best) +
             rival_weight * percent_above(graph.values[1][i], best);
    });
  };
  const double own = mean_of(distances(1, 0).units);
  const double rival = mean_of(distances(0, 1).units);
  std::string words = fmt::format("{:.3g}% above the best against {:.3g}%", own, rival);
  if (claim.factor > 1 && own > 0) words += fmt::format(", {:.3g} times closer", rival / own);
  return judge_difference(distances(claim.factor, -1), words,
                          claim.factor > 1 ? fmt::format("at {:g} times, the ", claim.factor) : "",
                          failing_tail);
}

/// Whether a run surely counts for the claim or, with `perhaps`, may do so. Each side's time lies
/// between its own word and its verified answer.
bool is_hit(const ClaimSpec& claim, Measure measure, const Contest::Graph& graph, std::size_t i,
            bool perhaps) {
  if (claim.measure == "reach")
    return graph.values[0][i] <= static_cast<double>(claim.sizes.at(graph.name));
  const auto& latest = measure == Measure::kTimeToSolve ? graph.claimed : graph.values;
  const double ours = (perhaps ? graph.claimed : latest)[0][i];
  const double theirs = (perhaps ? latest : graph.claimed)[1][i];
  // A rival that misses is slower, but by an unknown factor. It may also be if both miss.
  const bool is_known = std::isfinite(theirs) || (std::isfinite(ours) && claim.factor == 1);
  return is_known ? claim.factor * ours < theirs : perhaps;
}

ClaimPart judge_share(const ClaimSpec& claim, const Contest& contest, double failing_tail) {
  const bool is_time = claim.measure == "time";
  const double at_least = is_time ? 0.5 : claim.at_least;
  const auto hits = [&](bool perhaps, bool counts_copies = false) {
    const auto hit = [&](const auto& graph, std::size_t i) {
      return is_hit(claim, contest.measure(), graph, i, perhaps) ? 1.0 : 0.0;
    };
    return contest.trials(hit, Contest::kByRun, counts_copies);
  };
  const Interval interval = hits(false).share(kClaimTail);
  const Interval wide = hits(true).share(failing_tail);
  const std::vector<double> runs = hits(false, true).units;
  return {interval.low >= at_least && interval.high <= claim.at_most,
          wide.high < at_least || wide.low > claim.at_most,
          fmt::format("{} in {:g} of {}; share {:.2f} to {:.2f}", is_time ? "faster" : "reached",
                      mean_of(runs) * static_cast<double>(runs.size()),
                      count_of(runs.size(), "run"), interval.low, interval.high)};
}

/// An exact entry's time is that to solve, unless the config has targets.
Measure measure_of(const ClaimSpec& claim, const Side& own) {
  if (claim.measure == "solved") return Measure::kUnsolved;
  if (claim.measure != "time") return Measure::kSize;
  const bool has_targets = std::ranges::any_of(
      own.evidence.experiment().instances, [](const Instance& i) { return i.target.has_value(); });
  return own.declared().exact && !has_targets ? Measure::kTimeToSolve : Measure::kTimeToTarget;
}

/// Nothing for a part with no run. A claim holds only if all its parts do, which needs no
/// correction, but any part can fail it, which does.
std::optional<ClaimPart> judge_part(const ClaimSpec& claim, const std::string& rival,
                                    const std::vector<std::string>& instances, std::size_t parts,
                                    const Evidence& evidence, Doubts& doubts) {
  std::vector<Side> sides;
  for (const std::string& label : {claim.label, rival}) {
    const auto entry = evidence.experiment().find_entry(label);
    if (entry) sides.push_back({evidence, *entry});
    if (!entry && !label.empty()) return std::nullopt;
  }
  const Contest contest(sides, instances, measure_of(claim, sides.front()));
  if (contest.graphs().empty()) return std::nullopt;
  doubts.add(contest.doubts());
  const double failing_tail = kClaimTail / static_cast<double>(parts);
  ClaimPart part = claim.measure == "size"     ? judge_sizes(claim, contest, evidence, failing_tail)
                   : claim.measure == "solved" ? judge_solved(contest, failing_tail)
                                               : judge_share(claim, contest, failing_tail);
  // A share that is to stay below a bound is helped by what harms the label.
  const bool is_two_sided = claim.measure == "reach" && claim.at_most < 1;
  Doubts obstacles;
  if (part.holds || is_two_sided) obstacles.add(contest.obstacles(0, 1));
  if (part.fails || is_two_sided) obstacles.add(contest.obstacles(1, 0));
  if (!obstacles.empty())
    part = {.words = fmt::format("{}; in doubt: {}", part.words, obstacles.names())};
  if (claim.than.size() > 1) part.words = fmt::format("against {}: {}", rival, part.words);
  return part;
}

}  // namespace

ClaimFinding judge_claim(const ClaimSpec& claim, const Evidence& evidence) {
  std::vector<std::vector<std::string>> groups;
  for (const std::string& instance : claim.instances) {
    if (claim.on_each || groups.empty()) groups.emplace_back();
    groups.back().push_back(instance);
  }
  const std::vector<std::string> rivals =
      claim.than.empty() ? std::vector{std::string()} : claim.than;
  const std::size_t count = groups.size() * rivals.size();
  ClaimFinding finding;
  std::size_t held = 0;
  std::size_t failed = 0;
  std::vector<std::string> words;
  for (const std::string& rival : rivals) {
    for (const std::vector<std::string>& group : groups) {
      const auto part = judge_part(claim, rival, group, count, evidence, finding.doubts);
      if (!part) continue;
      held += part->holds ? 1 : 0;
      failed += part->fails ? 1 : 0;
      words.push_back(groups.size() > 1 ? group.front() + ": " + part->words : part->words);
    }
  }
  if (words.empty()) return finding;
  finding.kind = held == count ? FindingKind::kReproduces : FindingKind::kUndecided;
  if (failed > 0) finding.kind = FindingKind::kDoesNot;
  constexpr std::size_t kMostSpelledOut = 4;
  finding.words = count <= kMostSpelledOut
                      ? join(words, ". ")
                      : fmt::format("of {} comparisons, {} hold, {} fail and {} were not run",
                                    count, held, failed, count - words.size());
  return finding;
}

View claims_view(const Evidence& evidence) {
  View view;
  Doubts doubts;
  for (const ClaimSpec& claim : evidence.experiment().claims) {
    const ClaimFinding finding = judge_claim(claim, evidence);
    doubts.add(finding.doubts);
    view.rows.push_back({{"claim", claim.text},
                         {"place", claim.place},
                         {"verdict", finding.verdict()},
                         {"evidence", finding.words},

                         {"doubts", finding.doubts.names()}});
  }
  view.document = titled("Claims", evidence, doubts);
  view.document.grids = {
      grid_of(view.rows, {"claim", "place", "verdict", "evidence", "doubts"}, 0)};
  view.document.notes = {
      "A claim holds if the 95% interval of each of its comparisons lies on its side, with no run "
      "failed and no instance left out. It fails if one lies on the other side, after correcting "
      "for their number."};
  return view;
}

}  // namespace fvslab
