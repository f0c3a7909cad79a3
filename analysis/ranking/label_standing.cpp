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

/// Whom a label is held against. One with no rival is held against the known sizes.
struct Rivals {
  std::vector<std::size_t> entries;  ///< With the label itself.
  std::vector<Comparison::Side> published;

  bool are_none() const { return entries.size() == 1 && published.empty(); }

  std::string best_in_words() const {
    if (published.empty()) return are_none() ? "the best size known" : "the best other label";
    return entries.size() == 1 ? "the best published column"
                               : "the best other label or published column";
  }
};

std::vector<Duel> duels_of(const Evidence& evidence, std::size_t own, const Rivals& rivals) {
  std::vector<Duel> duels;
  for (const std::size_t instance : evidence.common_instances(rivals.entries)) {
    const double own_mean = evidence.cell(instance, own).sizes.mean;
    Duel duel{instance, "", HUGE_VAL};
    const auto meet = [&](const std::string& rival, double size, double mean) {
      if (size < duel.rival_size)
        duel = {instance, rival, size, rounded(percent_above(mean, size), 9)};
    };
    if (const auto known = known_size(evidence, instance).size; known && rivals.are_none())
      meet("best known", static_cast<double>(*known), own_mean);
    for (const std::size_t entry : rivals.entries) {
      if (entry == own) continue;
      meet(evidence.experiment().entries[entry].label, evidence.cell(instance, entry).sizes.mean,
           own_mean);
    }
    for (const Comparison::Side& side : rivals.published) {
      if (const auto mean = side.cells[instance].sizes[Comparison::kMean])
        meet(side.name, *mean, rounded(own_mean, side.decimals()));
    }
    if (duel.rival_size != HUGE_VAL) duels.push_back(std::move(duel));
  }
  std::ranges::stable_sort(duels, std::greater(), &Duel::percent);
  return duels;
}

Grid loss_grid(const Evidence& evidence, std::size_t own, const std::vector<Duel>& duels) {
  const Experiment& experiment = evidence.experiment();
  std::vector<Json> rows;
  std::uint32_t decimals_of_costs = 0;
  for (const Duel& duel : duels) {
    if (duel.percent <= 0 || rows.size() == kMostLosses) break;
    decimals_of_costs = std::max(decimals_of_costs, experiment.instances[duel.instance].decimals);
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
  return grid_of(rows, keys, 2 + static_cast<int>(decimals_of_costs));
}

Document standing_of(const Evidence& evidence, const View& scores, std::size_t own,
                     const Rivals& rivals) {
  const std::string& label = evidence.experiment().entries[own].label;
  Document document{label};
  std::vector<std::string> sentences;
  if (rivals.entries.size() > 1) sentences.push_back(place_in_words(scores, label));
  if (const std::size_t failed = evidence.failures_of(own); failed > 0)
    sentences.push_back(
        fmt::format("It failed {} of {}.", failed, count_of(evidence.runs_of(own), "run")));

  const std::vector<Duel> duels = duels_of(evidence, own, rivals);
  const auto wins = std::ranges::count_if(duels, [](const Duel& d) { return d.percent < 0; });
  const auto losses = std::ranges::count_if(duels, [](const Duel& d) { return d.percent > 0; });
  if (losses > 0) {
    document.grids = {loss_grid(evidence, own, duels)};
    const Row& worst = document.grids[0].rows[0];
    sentences.push_back(fmt::format("{} loses most on {}, by {}% to {}.",
                                    sentences.empty() ? label : "It", worst[0], worst[1],
                                    rivals.are_none() ? rivals.best_in_words() : worst[3]));
  }
  if (!duels.empty()) {
    (losses > 0 ? document.notes : sentences)
        .push_back(fmt::format(
            "Against {} on each graph, its mean is better on {}, equal on {} and worse on {}.",
            rivals.best_in_words(), wins, std::ssize(duels) - wins - losses, losses));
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
  const Rivals rivals{entries, published_sides(evidence.experiment())};
  std::vector<Document> standings;
  for (std::size_t i = 0; i < std::min(entries.size(), kMostStandings); ++i) {
    Document standing = standing_of(evidence, scores, entries[i], rivals);
    if (entries.size() > kMostStandings && i > 0)
      standing.notes.push_back(
          fmt::format("Only the first {} labels by score are listed here. To see another, name it "
                      "as the reference.",
                      kMostStandings));
    if (!standing.lead.empty()) standings.push_back(std::move(standing));
  }
  return standings;
}

}  // namespace fvslab
