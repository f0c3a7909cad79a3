#include "analysis/ranking/label_standing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/ranking/comparison.hpp"
#include "analysis/ranking/scores.hpp"
#include "analysis/statistics/measures.hpp"
#include "records/export.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

constexpr std::size_t kMostStandings = 50;
constexpr std::size_t kMostLosses = 5;

/// A label on one graph, against the smallest mean of any other.
struct Duel {
  std::size_t instance = 0;
  std::string rival;
  double rival_size = 0;
  double percent = 0;  ///< Positive for a loss.
};

/// A label that ran alone is held against the known size, where there is one.
std::vector<Duel> duels_of(const Evidence& evidence, std::size_t own,
                           const std::vector<std::size_t>& entries) {
  std::vector<Duel> duels;
  for (const std::size_t instance : evidence.common_instances(entries)) {
    Duel duel{instance, "best known", HUGE_VAL};
    if (const auto known = known_size(evidence, instance).size; known && entries.size() == 1)
      duel.rival_size = static_cast<double>(*known);
    for (const std::size_t entry : entries) {
      const double mean = evidence.cell(instance, entry).sizes.mean;
      if (entry != own && mean < duel.rival_size)
        duel = {instance, evidence.experiment().entries[entry].label, mean};
    }
    if (duel.rival_size == HUGE_VAL) continue;
    duel.percent =
        rounded(percent_above(evidence.cell(instance, own).sizes.mean, duel.rival_size), 9);
    duels.push_back(std::move(duel));
  }
  std::ranges::stable_sort(duels, std::greater(), &Duel::percent);
  return duels;
}

Grid loss_grid(const Evidence& evidence, std::size_t own, const std::vector<Duel>& duels) {
  const Experiment& experiment = evidence.experiment();
  std::vector<Json> rows;
  for (const Duel& duel : duels) {
    if (duel.percent <= 0 || rows.size() == kMostLosses) break;
    const Evidence::Cell& cell = evidence.cell(duel.instance, own);
    rows.push_back({{"worst_graphs", experiment.instances[duel.instance].name},
                    {"loss_%", duel.percent},
                    {"mean", experiment.shown_size(duel.instance, cell.sizes.mean)},
                    {"rival", duel.rival},
                    {"rival's_size", experiment.shown_size(duel.instance, duel.rival_size)},
                    {"failed", cell.failed}});
  }
  std::vector<std::string> keys = {"worst_graphs", "loss_%", "mean", "rival", "rival's_size"};
  if (evidence.failures_of(own) > 0) keys.emplace_back("failed");
  return grid_of(rows, keys, 2);
}

Document standing_of(const Evidence& evidence, const View& scores, std::size_t own,
                     const std::vector<std::size_t>& entries) {
  const std::string& label = evidence.experiment().entries[own].label;
  Document document{label};
  std::vector<std::string> sentences;
  if (entries.size() > 1) sentences.push_back(place_in_words(scores, label));
  if (const std::size_t failed = evidence.failures_of(own); failed > 0)
    sentences.push_back(
        fmt::format("It failed {} of {}.", failed, count_of(evidence.runs_of(own), "run")));

  const std::vector<Duel> duels = duels_of(evidence, own, entries);
  const auto wins = std::ranges::count_if(duels, [](const Duel& d) { return d.percent < 0; });
  const auto losses = std::ranges::count_if(duels, [](const Duel& d) { return d.percent > 0; });
  if (losses > 0) {
    document.grids = {loss_grid(evidence, own, duels)};
    const Row& worst = document.grids[0].rows[0];
    sentences.push_back(fmt::format("{} loses most on {}, by {}% to {}.",
                                    sentences.empty() ? label : "It", worst[0], worst[1],
                                    entries.size() > 1 ? worst[3] : "the best size known"));
  }
  if (!duels.empty()) {
    (losses > 0 ? document.notes : sentences)
        .push_back(fmt::format(
            "Against {} on each graph, its mean is better on {}, equal on {} and worse on {}.",
            entries.size() > 1 ? "the best other label" : "the best size known", wins,
            std::ssize(duels) - wins - losses, losses));
  }
  if (losses > 0)
    document.notes.back() += " A loss is how much larger its feedback sets are, and is no test.";
  if (!sentences.empty()) document.lead = {join(sentences, " ")};
  return document;
}

}  // namespace

std::vector<Document> label_standings(const Evidence& evidence, const View& scores) {
  if (scores.rows.empty()) return {};
  std::vector<std::size_t> entries = ranked_entries(evidence.experiment(), scores);
  std::erase_if(entries, [&](std::size_t entry) { return !has_sizes_to_rank(evidence, entry); });
  if (has_only_failures(evidence, entries)) return {};
  std::vector<Document> standings;
  for (std::size_t i = 0; i < std::min(entries.size(), kMostStandings); ++i) {
    Document standing = standing_of(evidence, scores, entries[i], entries);
    if (!standing.lead.empty()) standings.push_back(std::move(standing));
  }
  return standings;
}

}  // namespace fvslab
