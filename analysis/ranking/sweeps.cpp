#include "analysis/ranking/sweeps.hpp"

#include <fmt/format.h>

#include <set>

#include "analysis/ranking/contrasts.hpp"
#include "analysis/statistics/measures.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

/// Numbers come first and by their value, whether they were written as 1, 1.5 or "2".
using SettingOrder = std::pair<double, std::string>;

SettingOrder order_of(const Setting& setting) {
  const std::string text = setting_text(setting);
  return {parse_number<double>(text).value_or(HUGE_VAL), text};
}

/// A parameter's values in rising order. Many different ones, as from random samples, are binned.
struct Levels {
  std::vector<std::string> names;
  std::vector<std::size_t> of_setting;
};

/// Its sizes are all optimal, or missing. The solver `exact` always has a size to compare.
bool is_ranked_by_time(const Entry& entry) { return entry.exact && !entry.proves(); }

class Sweep {
 public:
  Sweep(const Evidence& evidence, std::vector<std::size_t> entries)
      : evidence_(evidence), entries_(std::move(entries)) {
    std::vector<Side> sides;
    for (const std::size_t entry : entries_) sides.push_back({evidence, entry});
    contest_ = Contest(sides, evidence.names_of(evidence.common_instances(entries_, true)),
                       is_ranked_by_time(entry(0)) ? Measure::kTimeToSolve : Measure::kSize);
    for (const Contest::Graph& graph : contest_.graphs()) {
      std::vector<double>& means = means_.emplace_back(graph.seeds.size());
      for (const std::vector<double>& sizes : graph.values) {
        for (std::size_t i = 0; i < sizes.size(); ++i) means[i] += sizes[i];
      }
      for (double& mean : means) mean /= static_cast<double>(sides.size());
    }
  }

  void describe(SweepViews& views, Doubts& doubts) const {
    if (contest_.graphs().empty()) return;
    doubts.add(contest_.doubts().only({DoubtKind::kSeedsAlike, DoubtKind::kFewSeeds}));
    add_ranking(views);
    const std::vector<std::string>& names = entry(0).swept;
    for (std::size_t i = 0; i < names.size(); ++i) {
      add_effects(names[i], views.effects.rows);
      for (std::size_t j = 0; j < i; ++j) views.heat_maps.push_back(heat_map(names[j], names[i]));
    }
  }

 private:
  const Entry& entry(std::size_t setting) const {
    return evidence_.experiment().entries[entries_[setting]];
  }

  /// The mean of some settings' percents.
  Trials percents(const std::vector<std::size_t>& settings, bool counts_copies = false) const {
    const auto percent = [&](const Contest::Graph& graph, std::size_t i) {
      double sum = 0;
      for (const std::size_t setting : settings) sum += graph.values[setting][i];
      return percent_above(sum / static_cast<double>(settings.size()),
                           means_[&graph - contest_.graphs().data()][i]);
    };
    return contest_.trials(percent, Contest::kByRun, counts_copies);
  }

  void add_measure(const std::vector<std::size_t>& settings, Json& row) const {
    const Trials trials = percents(settings);
    const Interval interval = trials.interval();
    row["percent"] = figure(mean_of(trials.units));
    row["low"] = figure(interval.low);
    row["high"] = figure(interval.high);
  }

  std::string finding(const Json& first, const Contrasts& contrasts) const {
    const std::string label = first["label"];
    const std::string settings = count_of(entries_.size(), "setting");
    if (first["failed"] > 0) {
      return fmt::format("None of {} is named the best: even the first, {}, failed {}.", settings,
                         label, count_of(first["failed"], "run"));
    }
    if (evidence_.is_wrong(evidence_.experiment().find_entry(label).value()))
      return fmt::format("None of {} is named the best: the first, {}, is wrong.", settings, label);
    if (entries_.size() == 1) return fmt::format("{} is the only setting.", label);
    return fmt::format("The first of {} is {}, {:.2f}% below their mean. It is {}", settings, label,
                       std::abs(first["percent"].get<double>()),
                       contrasts.in_words("other setting"));
  }

  void add_ranking(SweepViews& views) const {
    std::vector<Json> rows;
    std::size_t best = 0;
    for (std::size_t setting = 0; setting < entries_.size(); ++setting) {
      rows.push_back({{"sweep", entry(0).sweep},
                      {"rank", 0},
                      {"label", entry(setting).label},
                      {"runs", percents({setting}, true).units.size()},
                      {"failed", evidence_.failures_of(entries_[setting])}});
      add_measure({setting}, rows.back());
      if (rows.back()["percent"] < rows[best]["percent"]) best = setting;
    }
    const Contrasts contrasts(evidence_, entries_, best, true, Contrasts::kRuns,
                              contest_.measure());
    for (std::size_t s = 0; s < rows.size(); ++s) {
      if (s != best) rows[s]["doubts"] = contrasts[s].doubts.names();
    }
    std::ranges::stable_sort(rows, {},
                             [](const Json& row) { return row["percent"].get<double>(); });
    for (std::size_t i = 0; i < rows.size(); ++i) {
      rows[i]["rank"] =
          i > 0 && rows[i]["percent"] == rows[i - 1]["percent"] ? rows[i - 1]["rank"] : Json(i + 1);
    }
    views.ranking.document.notes.push_back(finding(rows.front(), contrasts));
    views.ranking.rows.insert(views.ranking.rows.end(), rows.begin(), rows.end());
  }

  Levels levels_of(const std::string& name) const {
    constexpr std::size_t kMostLevels = 12;
    constexpr std::size_t kBins = 5;
    std::set<SettingOrder> distinct;
    for (std::size_t setting = 0; setting < entries_.size(); ++setting)
      distinct.insert(order_of(entry(setting).params.at(name)));
    const std::vector<SettingOrder> values(distinct.begin(), distinct.end());
    const bool binned = values.size() > kMostLevels && std::isfinite(values.back().first);
    const std::size_t width = binned ? (values.size() + kBins - 1) / kBins : 1;
    Levels levels;
    for (std::size_t first = 0; first < values.size(); first += width) {
      const std::size_t last = std::min(first + width, values.size()) - 1;
      levels.names.push_back(values[first].second +
                             (last == first ? "" : " to " + values[last].second));
    }
    for (std::size_t setting = 0; setting < entries_.size(); ++setting) {
      levels.of_setting.push_back(
          (std::ranges::lower_bound(values, order_of(entry(setting).params.at(name))) -
           values.begin()) /
          width);
    }
    return levels;
  }

  void add_effects(const std::string& name, std::vector<Json>& rows) const {
    const Levels levels = levels_of(name);
    for (std::size_t level = 0; level < levels.names.size(); ++level) {
      std::vector<std::size_t> settings;
      for (std::size_t setting = 0; setting < entries_.size(); ++setting) {
        if (levels.of_setting[setting] == level) settings.push_back(setting);
      }
      rows.push_back({{"sweep", entry(0).sweep},
                      {"parameter", name},
                      {"value", levels.names[level]},
                      {"settings", settings.size()}});
      add_measure(settings, rows.back());
    }
  }

  HeatMap heat_map(const std::string& x, const std::string& y) const {
    const Levels across = levels_of(x);
    const Levels up = levels_of(y);
    std::map<std::pair<std::size_t, std::size_t>, std::vector<std::size_t>> cells;
    for (std::size_t setting = 0; setting < entries_.size(); ++setting)
      cells[{across.of_setting[setting], up.of_setting[setting]}].push_back(setting);
    HeatMap map{entry(0).sweep, x, y, across.names, up.names};
    for (const auto& [place, settings] : cells)
      map.cells.push_back(
          {across.names[place.first], up.names[place.second], mean_of(percents(settings).units)});
    return map;
  }

  const Evidence& evidence_;
  std::vector<std::size_t> entries_;
  Contest contest_;
  std::vector<std::vector<double>> means_;  ///< Of all settings, by graph and then seed.
};

}  // namespace

SweepViews sweep_views(const Evidence& evidence) {
  const Experiment& experiment = evidence.experiment();
  // Two entries may start from one label, so the swept names and the solver tell sweeps apart too.
  std::map<std::tuple<std::string, std::string, std::vector<std::string>>, std::vector<std::size_t>>
      sweeps;
  for (std::size_t index = 0; index < experiment.entries.size(); ++index) {
    const Entry& entry = experiment.entries[index];
    if (!entry.sweep.empty()) sweeps[{entry.sweep, entry.solver, entry.swept}].push_back(index);
  }
  SweepViews views;
  Doubts doubts;
  for (const auto& sweep : sweeps) Sweep(evidence, sweep.second).describe(views, doubts);
  if (views.ranking.rows.empty()) return views;
  const std::vector<std::string> findings = views.ranking.document.notes;
  views.ranking.finding = join(findings, " ");

  std::string method =
      "Percent is the size above the mean of the sweep's settings on the same instance and seed, "
      "so lower is better. Low and high bound its 95% interval. " +
      failure_note(experiment.instances);
  if (std::ranges::any_of(sweeps, [&](const auto& s) {
        return is_ranked_by_time(experiment.entries[s.second.front()]);
      }))
    method +=
        " For an exact entry it is the time to solve, and a run that does not counts as the limit.";
  views.ranking.document = titled(experiment.name + ": settings, best first", evidence, doubts);
  views.ranking.document.grids = {grid_of(
      views.ranking.rows, {"rank", "label", "runs", "failed", "percent", "low", "high"}, 2)};
  views.ranking.document.notes = findings;
  views.effects.document =
      titled(experiment.name + ": the effect of each parameter", evidence, doubts);
  views.effects.document.grids = {
      grid_of(views.effects.rows,
              {"sweep", "parameter", "value", "settings", "percent", "low", "high"}, 2)};
  views.ranking.document.notes.push_back(method);
  views.effects.document.notes = {method};
  return views;
}

}  // namespace fvslab
