#include "analysis/ranking/comparison.hpp"

#include <fmt/format.h>

#include "analysis/ranking/contrasts.hpp"
#include "analysis/ranking/scores.hpp"
#include "records/export.hpp"

namespace fvslab {
namespace {

Comparison::Side side_of_label(const Evidence& evidence, std::size_t entry) {
  Comparison::Side side{evidence.experiment().entries[entry].label};
  for (const std::size_t instance : evidence.all_instances()) {
    const Evidence::Cell& runs = evidence.cell(instance, entry);
    Comparison::Cell& cell = side.cells.emplace_back();
    if (runs.sizes.count > 0)
      cell = {{runs.sizes.min, runs.sizes.mean}, runs.sizes.count, runs.failed};
    cell.without_solution = runs.without_solution();
    cell.is_wrong = runs.is_wrong();
  }
  return side;
}

Comparison::Side side_of_paper(const Experiment& experiment, std::size_t source,
                               const std::string& algorithm) {
  const PublishedTable& table = experiment.published[source];
  Comparison::Side side{experiment.published.size() == 1
                            ? algorithm + " (published)"
                            : fmt::format("{} (published {})", algorithm, source + 1),
                        &table, std::vector<Comparison::Cell>(experiment.instances.size())};
  for (const PublishedRow& row : table.rows) {
    const auto instance = experiment.find_instance(row.instance);
    if (!instance || !row.algorithms.contains(algorithm)) continue;
    Comparison::Cell& cell = side.cells[*instance];
    cell.runs = table.runs;
    for (const auto& [statistic, printed] : row.algorithms.at(algorithm)) {
      const double value = printed * experiment.instances[*instance].units_in_one();
      if (statistic == "min" || (statistic == "size" && table.runs == 1))
        cell.sizes[Comparison::kBest] = value;
      if (statistic == table.judged_statistic()) cell.sizes[Comparison::kMean] = value;
    }
  }
  return side;
}

/// `a` less `b`, if both have the figure. A published mean is rounded, so ours is rounded to match.
std::optional<double> excess(const Comparison::Side& a, const Comparison::Side& b,
                             std::size_t instance, Comparison::Statistic statistic) {
  const auto& first = a.cells[instance].sizes.at(statistic);
  const auto& second = b.cells[instance].sizes.at(statistic);
  if (!first || !second) return std::nullopt;
  const int decimals = std::min(a.decimals(), b.decimals());
  return rounded(*first, decimals) - rounded(*second, decimals);
}

/// Nothing if no graph compares. The best of more runs is better for that reason alone.
std::optional<Comparison::Record> record_against(const Comparison& table,
                                                 const Comparison::Side& rival,
                                                 Comparison::Statistic statistic) {
  const Comparison::Side& own = table.sides[table.own];
  std::optional<Comparison::Record> record;
  for (const std::size_t instance : table.counted) {
    const auto difference = excess(own, rival, instance, statistic);
    if (!difference) continue;
    if (statistic == Comparison::kBest && own.cells[instance].runs != rival.cells[instance].runs)
      return std::nullopt;
    if (!record) record = Comparison::Record{};
    record->wins += *difference < 0 ? 1 : 0;
    record->ties += *difference == 0 ? 1 : 0;
    record->losses += *difference > 0 ? 1 : 0;
  }
  return record;
}

}  // namespace

KnownSize known_size(const Evidence& evidence, std::size_t instance) {
  const Instance& graph = evidence.experiment().instances[instance];
  const std::optional<std::uint64_t> bound = evidence.lower_bound(instance);
  const bool is_reached = bound && (bound == graph.best_known ||
                                    static_cast<double>(*bound) == evidence.best_found(instance));
  return {is_reached ? bound : graph.best_known, is_reached,
          is_reached && evidence.is_certified(instance)};
}

std::vector<Comparison::Side> published_sides(const Experiment& experiment) {
  std::vector<Comparison::Side> sides;
  for (std::size_t source = 0; source < experiment.published.size(); ++source) {
    for (const std::string& algorithm : experiment.published[source].algorithms)
      sides.push_back(side_of_paper(experiment, source, algorithm));
  }
  return sides;
}

int Comparison::Side::decimals() const {
  return source != nullptr && source->runs > 1 ? static_cast<int>(source->decimals) : 6;
}

Comparison::Comparison(const Evidence& evidence, const std::vector<std::size_t>& entries,
                       std::size_t reference)
    : own(std::ranges::find(entries, reference) - entries.begin()),
      counted(evidence.common_instances(entries)) {
  const Experiment& experiment = evidence.experiment();
  for (const std::size_t entry : entries) sides.push_back(side_of_label(evidence, entry));
  for (Side& side : published_sides(experiment)) sides.push_back(std::move(side));
  for (const Statistic statistic : {kBest, kMean}) {
    for (Side& side : sides) {
      if (&side != &sides[own]) side.records.at(statistic) = record_against(*this, side, statistic);
    }
    // The test of the scores, so that the two tables agree. Published columns had other machines
    // and limits, and are not tested.
    const Contrasts contrasts(evidence, entries, own, !own_entry(experiment),
                              statistic == kBest ? Contrasts::kBests : Contrasts::kMeans);
    doubts = contrasts.doubts;
    for (std::size_t side = 0; side < entries.size(); ++side) {
      auto& record = sides[side].records.at(statistic);
      if (record)
        std::tie(record->p_value, record->doubts) =
            std::tie(contrasts[side].p_value, contrasts[side].doubts);
    }
  }
}

bool Comparison::leads(const Side& side, std::size_t instance, Statistic statistic) const {
  const Cell& cell = side.cells[instance];
  if (!cell.sizes.at(statistic) || cell.failed == cell.runs) return false;
  return std::ranges::none_of(sides, [&](const Side& other) {
    return excess(side, other, instance, statistic).value_or(0) > 0;
  });
}

}  // namespace fvslab
