#include "analysis/papers/claims.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

#include "analysis/statistics/measures.hpp"
#include "analysis/statistics/rank_tests.hpp"
#include "analysis/statistics/student.hpp"
#include "records/export.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

constexpr double kClaimTail = 0.025;

/// One value for each run, or each pair of runs with one seed.
struct Observations {
  std::vector<double> values;
  std::vector<double> own_distances;
  std::vector<double> rival_distances;
  std::size_t unknown = 0;  ///< Values of 0 that may be 1.
  bool has_failures = false;
};

/// A comparison within a claim: with one rival, on one instance or on all.
struct ClaimPart {
  bool holds = false;
  bool fails = false;
  std::string words;
};

/// Says whether the runs were there.
bool observe(const ClaimSpec& claim, const std::string& rival, const std::string& instance,
             const Evidence& evidence, Observations& seen) {
  const CellRuns own = evidence.runs(instance, claim.label);
  const CellRuns other = rival.empty() ? own : evidence.runs(instance, rival);
  const auto of_each = claim.measure == "time" ? &CellRuns::each_time : &CellRuns::each_size;
  const std::size_t runs = std::min((own.*of_each).size(), (other.*of_each).size());
  seen.has_failures = seen.has_failures || own.failed + other.failed > 0;
  for (std::size_t run = 0; run < runs; ++run) {
    const double ours = (own.*of_each)[run];
    const double theirs = (other.*of_each)[run];
    if (claim.measure == "reach") {
      seen.values.push_back(ours <= static_cast<double>(claim.sizes.at(instance)) ? 1 : 0);
    } else if (claim.measure == "time") {
      // A rival that misses is slower, but by an unknown factor. It may also be if both miss.
      const bool is_known = std::isfinite(theirs) || (std::isfinite(ours) && claim.factor == 1);
      seen.unknown += is_known ? 0 : 1;
      seen.values.push_back(is_known && claim.factor * ours < theirs ? 1 : 0);
    } else {
      const double best = evidence.best.contains(instance) ? evidence.best.at(instance) : 1;
      seen.values.push_back(claim.factor *
                                seen.own_distances.emplace_back(percent_above(ours, best)) -
                            seen.rival_distances.emplace_back(percent_above(theirs, best)));
    }
  }
  return runs > 0;
}

/// Student's interval is too short for a few skewed or equal values, so the ranks must agree.
ClaimPart judge_sizes(const ClaimSpec& claim, const Observations& seen, double failing_tail) {
  const Sample differences(seen.values);
  const Interval interval = mean_interval(differences, kClaimTail);
  const PValues ranks = wilcoxon(seen.values);
  const double own = Sample(seen.own_distances).mean;
  const double rival = Sample(seen.rival_distances).mean;
  std::string words = fmt::format("{:.3g}% above the best against {:.3g}%", own, rival);
  if (claim.factor > 1 && own > 0) words += fmt::format(", {:.3g} times closer", rival / own);
  if (differences.count > 1) {
    words += fmt::format("; {}difference {:+.3g} to {:+.3g}",
                         claim.factor > 1 ? fmt::format("at {:g} times, the ", claim.factor) : "",
                         interval.low, interval.high);
  }
  return {interval.high < 0 && ranks.less <= kClaimTail,
          mean_interval(differences, failing_tail).low > 0 && ranks.greater <= failing_tail, words};
}

ClaimPart judge_share(const ClaimSpec& claim, const Observations& seen, double failing_tail) {
  const bool is_time = claim.measure == "time";
  const double at_least = is_time ? 0.5 : claim.at_least;
  const std::size_t hits = std::ranges::count(seen.values, 1.0);
  const Interval interval = share_interval(hits, seen.values.size(), kClaimTail);
  const Interval wide = share_interval(hits + seen.unknown, seen.values.size(), failing_tail);
  return {interval.low >= at_least && interval.high <= claim.at_most,
          wide.high < at_least || wide.low > claim.at_most,
          fmt::format("{} in {} of {}; share {:.2f} to {:.2f}", is_time ? "faster" : "reached",
                      hits, count_of(seen.values.size(), "run"), interval.low, interval.high)};
}

/// Nothing for a part with no run. A claim holds only if all its parts do, which needs no
/// correction, but any part can fail it, which does.
std::optional<ClaimPart> judge_part(const ClaimSpec& claim, const std::string& rival,
                                    std::span<const std::string> instances, std::size_t parts,
                                    const Evidence& evidence) {
  Observations seen;
  std::size_t missing = 0;
  for (const std::string& instance : instances)
    missing += observe(claim, rival, instance, evidence, seen) ? 0 : 1;
  if (missing == instances.size()) return std::nullopt;
  const double failing_tail = kClaimTail / static_cast<double>(parts);
  ClaimPart part = claim.measure == "size" ? judge_sizes(claim, seen, failing_tail)
                                           : judge_share(claim, seen, failing_tail);
  if (missing > 0)
    part = {.words = fmt::format("{}; {} not run", part.words, count_of(missing, "instance"))};
  if (seen.has_failures) part = {.words = part.words + "; some runs failed"};
  if (claim.than.size() > 1) part.words = fmt::format("against {}: {}", rival, part.words);
  return part;
}

/// The claim's instances: each alone, or all together.
std::vector<std::vector<std::string>> groups_in(const ClaimSpec& claim, const Evidence& evidence) {
  std::vector<std::vector<std::string>> groups;
  for (const std::string& instance : claim.instances) {
    if (claim.instances.size() > 1 && evidence.copies.contains(instance)) continue;
    if (claim.on_each || groups.empty()) groups.emplace_back();
    groups.back().push_back(instance);
  }
  return groups;
}

Json claim_row(const ClaimSpec& claim, const Evidence& evidence) {
  const std::vector<std::vector<std::string>> groups = groups_in(claim, evidence);
  const std::vector<std::string> rivals =
      claim.than.empty() ? std::vector{std::string()} : claim.than;
  const std::size_t count = groups.size() * rivals.size();
  std::size_t held = 0;
  std::size_t failed = 0;
  std::vector<std::string> words;
  for (const std::string& rival : rivals) {
    for (const std::vector<std::string>& group : groups) {
      const auto part = judge_part(claim, rival, group, count, evidence);
      if (!part) continue;
      held += part->holds ? 1 : 0;
      failed += part->fails ? 1 : 0;
      words.push_back(groups.size() > 1 ? group.front() + ": " + part->words : part->words);
    }
  }
  const char* verdict = held == count ? "holds" : "inconclusive";
  if (failed > 0 || words.empty()) verdict = failed > 0 ? "fails" : "not run";
  constexpr std::size_t kMostSpelledOut = 4;
  if (count > kMostSpelledOut && !words.empty()) {
    words = {fmt::format("of {} comparisons, {} hold, {} fail and {} were not run", count, held,
                         failed, count - words.size())};
  }
  return {{"claim", claim.text},
          {"place", claim.place},
          {"verdict", verdict},
          {"evidence", join(words, ". ")},
          {"protocol", evidence.protocol}};
}

}  // namespace

View claims_view(const std::vector<ClaimSpec>& claims, const Evidence& evidence) {
  View view{.document = {"Claims", evidence.notes}};
  for (const ClaimSpec& claim : claims) view.rows.push_back(claim_row(claim, evidence));
  view.document.grids = {grid_of(view.rows, {"claim", "place", "verdict", "evidence"}, 0)};
  view.document.notes = {
      "A claim holds if the 95% interval of each of its comparisons lies on its side, with no run "
      "failed and no instance left out. It fails if one lies on the other side, after correcting "
      "for their number."};
  return view;
}

void write_claims(const View& claims, const Path& folder) {
  if (claims.rows.empty()) return;
  write_document(claims.document, folder / "tables/claims");
  RowWriter rows(folder / "tables/claims");
  for (const Json& row : claims.rows) rows.add(row);
  rows.commit();
}

}  // namespace fvslab
