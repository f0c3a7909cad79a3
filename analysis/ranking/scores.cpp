#include "analysis/ranking/scores.hpp"

#include <fmt/format.h>

#include "analysis/ranking/contrasts.hpp"
#include "analysis/statistics/measures.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

struct Score {
  std::size_t entry = 0;
  std::vector<double> gaps;  ///< By instance.
  std::size_t failed = 0;
  double pace = 0;
};

Score score_of(const Evidence& evidence, std::size_t entry,
               const std::vector<std::size_t>& instances) {
  Score score{.entry = entry, .failed = evidence.failures_of(entry)};
  std::vector<double> ratios;
  for (const std::size_t instance : instances) {
    const double reference = evidence.reference_size(instance);
    std::vector<double> sizes = evidence.cell(instance, entry).each_size;
    score.gaps.push_back(percent_above(mean_of(sizes), reference));
    for (double& size : sizes) size = pace_ratio(reference, size);
    ratios.push_back(pace_score(sizes) / 100);
  }
  score.pace = pace_score(ratios);
  return score;
}

void add_mean_ranks(const std::vector<Score>& scores, std::vector<Json>& rows) {
  std::vector<std::vector<double>> blocks(scores.front().gaps.size());
  for (const Score& score : scores) {
    for (std::size_t i = 0; i < blocks.size(); ++i) blocks[i].push_back(score.gaps[i]);
  }
  const Friedman ranks(blocks);
  for (std::size_t s = 0; s < scores.size(); ++s) rows[s]["mean_rank"] = figure(ranks.mean_rank(s));
}

std::string leader_note(const std::vector<Json>& rows, const Score& first) {
  const auto tied = std::ranges::count(rows, rows[0]["pace_score"],
                                       [](const Json& row) { return row["pace_score"]; });
  const char* form =
      tied == 1 ? "Over {1}, {0} has the highest PACE score, {2:.3f}{3}."
                : "Over {1}, {0} ties with {4} for first place, at a PACE score of {2:.3f}{3}.";
  return fmt::format(
      fmt::runtime(rows.size() == 1 ? "Over {1}, {0} has a PACE score of {2:.3f}{3}." : form),
      rows[0]["label"].get<std::string>(), count_of(first.gaps.size(), "instance"), first.pace,
      first.failed == 0 ? "" : ", with " + count_of(first.failed, "failed run"),
      count_of(tied - 1, "other label"));
}

}  // namespace

bool has_sizes_to_rank(const Evidence& evidence, std::size_t entry) {
  return evidence.has_all_sizes(entry) && !evidence.experiment().entries[entry].has_no_solver();
}

bool has_only_failures(const Evidence& evidence, const std::vector<std::size_t>& entries) {
  return std::ranges::all_of(
      entries, [&](std::size_t e) { return evidence.failures_of(e) == evidence.runs_of(e); });
}

std::string place_in_words(const View& scores, const std::string& label) {
  const auto score_in = [](const Json& row) { return row["pace_score"].get<double>(); };
  const double score = score_in(
      *std::ranges::find_if(scores.rows, [&](const Json& row) { return row["label"] == label; }));
  const auto first_alike = std::ranges::find(scores.rows, score, score_in);
  return fmt::format("{} {} place {} of {}, with a PACE score of {:.3f}.", label,
                     std::ranges::count(scores.rows, score, score_in) > 1 ? "shares" : "is in",
                     first_alike - scores.rows.begin() + 1, scores.rows.size(), score);
}

std::optional<std::size_t> own_entry(const Experiment& experiment) {
  if (const auto chosen = experiment.find_entry(experiment.reference)) return chosen;
  const auto outside = std::ranges::find_if(experiment.entries, [](const Entry& entry) {
    return !entry.command.empty() && entry.sweep.empty();
  });
  if (outside == experiment.entries.end()) return std::nullopt;
  return outside - experiment.entries.begin();
}

std::vector<std::size_t> ranked_entries(const Experiment& experiment, const View& scores) {
  std::map<std::string, std::size_t> places;
  for (const Entry& entry : experiment.entries) places.emplace(entry.label, places.size());
  std::vector<std::size_t> entries;
  for (const Json& row : scores.rows)
    entries.push_back(places.extract(row["label"].get<std::string>()).mapped());
  for (const Entry& entry : experiment.entries) {
    if (places.contains(entry.label)) entries.push_back(places.at(entry.label));
  }
  if (const auto own = own_entry(experiment)) {
    const auto found = std::ranges::find(entries, *own);
    std::rotate(entries.begin(), found, found + 1);
  }
  return entries;
}

View score_view(const Evidence& evidence) {
  const Experiment& experiment = evidence.experiment();
  std::vector<std::size_t> entries = evidence.all_entries();
  std::erase_if(entries, [&](std::size_t entry) { return !has_sizes_to_rank(evidence, entry); });
  const std::vector<std::size_t> instances = evidence.common_instances(entries);
  if (entries.empty() || instances.empty()) return {};
  std::vector<Score> scores(entries.size());
  std::ranges::transform(entries, scores.begin(),
                         [&](std::size_t entry) { return score_of(evidence, entry, instances); });
  std::ranges::stable_sort(scores, std::greater(), &Score::pace);
  std::ranges::transform(scores, entries.begin(), &Score::entry);

  View view;
  for (const Score& score : scores) {
    const Interval interval = mean_interval(Sample(score.gaps));
    view.rows.push_back({{"label", experiment.entries[score.entry].label},
                         {"instances", instances.size()},
                         {"failed", score.failed},
                         {"pace_score", figure(score.pace)},
                         {"gap_percent", figure(mean_of(score.gaps))},
                         {"gap_low", figure(interval.low)},
                         {"gap_high", figure(interval.high)},
                         {"mean_rank", nullptr},
                         {"p_against_first", nullptr},
                         {"p_against_reference", nullptr}});
  }
  std::vector<std::string> columns = {"label",   "failed",   "pace_score", "gap_percent",
                                      "gap_low", "gap_high", "mean_rank",  "p_against_first"};
  view.finding = leader_note(view.rows, scores.front());
  std::string method =
      "Sizes are held against the best known, or else the best of any run here; a failed run "
      "counts as all vertices. The gap has Student's 95% interval over instances.";
  Doubts doubts;
  std::vector<Doubts> row_doubts(scores.size());
  const auto test_against = [&](std::size_t place, bool was_picked, const char* key) {
    const Contrasts contrasts(evidence, entries, place, was_picked, Contrasts::kMeans);
    doubts.add(contrasts.doubts);
    for (std::size_t s = 0; s < scores.size(); ++s) {
      if (s == place) continue;
      view.rows[s][key] = contrasts[s].p_value;
      row_doubts[s].add(contrasts[s].doubts);
      view.rows[s]["doubts"] = row_doubts[s].names();
    }
    return contrasts.in_words("other label");
  };
  if (scores.size() > 1) {
    add_mean_ranks(scores, view.rows);
    view.finding += " It is " + test_against(0, true, "p_against_first");
    if (const auto entry = experiment.find_entry(experiment.reference);
        entry && has_sizes_to_rank(evidence, *entry)) {
      columns.emplace_back("p_against_reference");
      view.finding += fmt::format(" The reference, {}, is {}", experiment.reference,
                                  test_against(std::ranges::find(entries, *entry) - entries.begin(),
                                               false, "p_against_reference"));
    }
    if (const auto own = own_entry(experiment);
        own && *own != entries.front() && has_sizes_to_rank(evidence, *own))
      view.finding += ' ' + place_in_words(view, experiment.entries[*own].label);
    method +=
        " A p-value is Wilcoxon's two-sided test of the instances' gaps, corrected for all "
        "comparisons. It cannot reach 5% on fewer than six instances.";
  }
  if (has_only_failures(evidence, entries)) view.finding = "No label wins: every run failed.";
  if (entries.size() < experiment.entries.size())
    method += " A label has no score if it only reduces, or if it ended a run with no solution.";
  view.document = titled(experiment.name + ": scores", evidence, doubts);
  view.document.grids = {grid_of(view.rows, columns, 3)};
  view.document.notes = {view.finding, method};
  return view;
}

}  // namespace fvslab
