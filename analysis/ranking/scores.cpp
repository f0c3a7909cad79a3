#include "analysis/ranking/scores.hpp"

#include <fmt/format.h>

#include <numeric>

#include "analysis/statistics/measures.hpp"
#include "analysis/statistics/rank_tests.hpp"
#include "analysis/statistics/student.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

struct Score {
  std::size_t entry = 0;
  std::vector<double> gaps;  ///< By instance.
  std::size_t failed = 0;
  double pace = 0;
};

Score score_of(const Results& results, std::size_t entry, const std::vector<std::size_t>& instances,
               const std::vector<double>& references) {
  Score score{entry};
  std::vector<double> ratios;
  for (std::size_t i = 0; i < instances.size(); ++i) {
    std::vector<double> sizes = results.penalised_sizes(instances[i], entry);
    score.gaps.push_back(percent_above(Sample(sizes).mean, references[i]));
    for (double& size : sizes) size = pace_ratio(references[i], size);
    ratios.push_back(pace_score(sizes) / 100);
    for (const RunRecord* run : results.runs_of(instances[i], entry))
      score.failed += run->valid() ? 0 : 1;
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

/// Tests each label against one, fills in the column `key`, and says what that shows.
std::string add_tests(const std::vector<Score>& scores, std::size_t reference, bool was_picked,
                      const char* key, std::vector<Json>& rows) {
  std::vector<std::vector<double>> gaps(scores.size());
  std::ranges::transform(scores, gaps.begin(), &Score::gaps);
  const std::vector<Contrast> contrasts = against_one(gaps, reference, was_picked);
  for (std::size_t s = 0; s < scores.size(); ++s) {
    if (s != reference) rows[s][key] = contrasts[s].p_value;
  }
  return contrasts_in_words(contrasts, "other label");
}

std::string leader_note(const std::vector<Json>& rows, std::size_t instances) {
  const Json& first = rows.front();
  const std::string label = first["label"];
  const auto score = first["pace_score"].get<double>();
  const auto failed = first["failed"].get<std::size_t>();
  const std::string graphs = count_of(instances, "instance");
  const std::string caveat =
      failed == 0 ? "" : fmt::format(", with {}", count_of(failed, "failed run"));
  if (rows.size() == 1)
    return fmt::format("{} has a PACE score of {:.3f} on {}{}.", label, score, graphs, caveat);
  const auto tied = static_cast<std::size_t>(std::count_if(
      rows.begin() + 1, rows.end(), [&](const Json& row) { return row["pace_score"] == score; }));
  if (tied == 0)
    return fmt::format("{} has the highest PACE score on {}, {:.3f}{}.", label, graphs, score,
                       caveat);
  return fmt::format("{} ties with {} for first place on {}, at a PACE score of {:.3f}{}.", label,
                     count_of(tied, "other label"), graphs, score, caveat);
}

}  // namespace

std::optional<double> best_found(const Results& results, std::size_t instance) {
  std::optional<double> best;
  for (std::size_t entry = 0; entry < results.experiment().entries.size(); ++entry) {
    for (const RunRecord* run : results.runs_of(instance, entry)) {
      if (run->valid()) best = std::min(best.value_or(HUGE_VAL), static_cast<double>(*run->size));
    }
  }
  return best;
}

double reference_size(const Results& results, std::size_t instance) {
  const auto known = results.experiment().instances[instance].best_known;
  return known ? static_cast<double>(*known) : best_found(results, instance).value_or(1);
}

std::vector<std::size_t> common_instances(const Results& results,
                                          std::span<const std::size_t> entries) {
  const std::vector<std::size_t> graphs = first_copies(results.experiment().instances);
  std::vector<bool> is_counted(graphs.size());
  std::vector<std::size_t> instances;
  for (std::size_t instance = 0; instance < graphs.size(); ++instance) {
    const auto has_run = [&](std::size_t entry) {
      return !results.runs_of(instance, entry).empty();
    };
    if (is_counted[graphs[instance]] || !std::ranges::all_of(entries, has_run)) continue;
    is_counted[graphs[instance]] = true;
    instances.push_back(instance);
  }
  return instances;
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
  std::vector<std::size_t> entries(places.size());
  for (std::size_t i = 0; i < entries.size(); ++i)
    entries[i] = scores.rows.empty() ? i : places.at(scores.rows[i]["label"]);
  if (const auto own = own_entry(experiment)) {
    const auto found = std::ranges::find(entries, *own);
    std::rotate(entries.begin(), found, found + 1);
  }
  return entries;
}

View score_view(const Results& results) {
  const Experiment& experiment = results.experiment();
  std::vector<std::size_t> entries(experiment.entries.size());
  std::iota(entries.begin(), entries.end(), std::size_t{0});
  const std::vector<std::size_t> instances = common_instances(results, entries);
  if (instances.empty()) return {};
  std::vector<double> references(instances.size());
  std::ranges::transform(instances, references.begin(),
                         [&](std::size_t i) { return reference_size(results, i); });

  std::vector<Score> scores(entries.size());
  for (const std::size_t entry : entries)
    scores[entry] = score_of(results, entry, instances, references);
  std::ranges::stable_sort(scores, std::greater(), &Score::pace);

  View view{.document = titled(experiment.name + ": scores", results)};
  for (const Score& score : scores) {
    const Interval interval = mean_interval(Sample(score.gaps));
    const bool has_interval = instances.size() > 1;
    view.rows.push_back({{"label", experiment.entries[score.entry].label},
                         {"instances", instances.size()},
                         {"failed", score.failed},
                         {"pace_score", figure(score.pace)},
                         {"gap_percent", figure(Sample(score.gaps).mean)},
                         {"gap_low", has_interval ? figure(interval.low) : Json()},
                         {"gap_high", has_interval ? figure(interval.high) : Json()},
                         {"mean_rank", nullptr},
                         {"p_against_first", nullptr},
                         {"p_against_reference", nullptr}});
  }
  std::vector<std::string> columns = {"label",   "failed",   "pace_score", "gap_percent",
                                      "gap_low", "gap_high", "mean_rank",  "p_against_first"};
  std::string finding = leader_note(view.rows, instances.size());
  std::string method =
      "Sizes are held against the best known, or else the best of any run here; a failed run "
      "counts as all vertices. The gap has Student's 95% interval over instances.";
  if (scores.size() > 1) {
    add_mean_ranks(scores, view.rows);
    finding += " It is " + add_tests(scores, 0, true, "p_against_first", view.rows);
    if (const auto entry = experiment.find_entry(experiment.reference)) {
      const auto place = std::ranges::find(scores, *entry, &Score::entry) - scores.begin();
      columns.emplace_back("p_against_reference");
      finding += fmt::format(" The reference, {}, is {}", experiment.reference,
                             add_tests(scores, place, false, "p_against_reference", view.rows));
    }
    method +=
        " A p-value is Wilcoxon's two-sided test of the instances' gaps, corrected for all "
        "comparisons. It cannot reach 5% on fewer than six instances.";
  }
  if (results.failed_count() == results.finished_count())
    finding = "No label wins: every run failed.";
  view.document.grids = {grid_of(view.rows, columns, 3)};
  view.document.notes = {finding, method};
  return view;
}

}  // namespace fvslab
