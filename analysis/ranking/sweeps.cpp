#include "analysis/ranking/sweeps.hpp"

#include <fmt/format.h>

#include <set>

#include "analysis/ranking/scores.hpp"
#include "analysis/statistics/measures.hpp"
#include "analysis/statistics/rank_tests.hpp"
#include "analysis/statistics/student.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

std::string setting_text(const Setting& setting) {
  return std::visit([](const auto& value) { return fmt::format("{}", value); }, setting);
}

/// A parameter's values in rising order. Many different ones, as from random samples, are binned.
struct Levels {
  std::vector<std::string> names;
  std::vector<std::size_t> of_setting;
};

class Sweep {
 public:
  Sweep(const Results& results, std::vector<std::size_t> entries)
      : experiment_(results.experiment()),
        entries_(std::move(entries)),
        percents_(entries_.size()),
        failed_(entries_.size()) {
    for (const std::size_t instance : common_instances(results, entries_)) {
      for (std::uint32_t run = 1; run <= experiment_.runs; ++run) add_block(results, instance, run);
    }
  }

  void describe(SweepViews& views) const {
    if (percents_.front().empty()) return;
    add_ranking(views);
    const std::vector<std::string>& names = entry(0).swept;
    for (std::size_t i = 0; i < names.size(); ++i) {
      add_effects(names[i], views.effects.rows);
      for (std::size_t j = 0; j < i; ++j) views.heat_maps.push_back(heat_map(names[j], names[i]));
    }
  }

 private:
  const Entry& entry(std::size_t setting) const { return experiment_.entries[entries_[setting]]; }

  /// A block is an instance and a seed. It counts once every setting has run on it.
  void add_block(const Results& results, std::size_t instance, std::uint32_t run) {
    std::vector<const RunRecord*> records;
    std::vector<double> sizes;
    for (const std::size_t index : entries_) {
      records.push_back(results.runs()[position_of(experiment_, {instance, index, run})].get());
      if (records.back() == nullptr) return;
      sizes.push_back(static_cast<double>(
          records.back()->size.value_or(experiment_.instances[instance].vertices)));
    }
    const double mean = Sample(sizes).mean;
    for (std::size_t setting = 0; setting < sizes.size(); ++setting) {
      percents_[setting].push_back(percent_above(sizes[setting], mean));
      failed_[setting] += records[setting]->valid() ? 0 : 1;
    }
  }

  static void add_measure(const std::vector<double>& percents, Json& row) {
    const Interval interval = mean_interval(Sample(percents));
    row["percent"] = figure(Sample(percents).mean);
    row["low"] = percents.size() > 1 ? figure(interval.low) : Json();
    row["high"] = percents.size() > 1 ? figure(interval.high) : Json();
  }

  /// `rows` has the best first.
  std::string finding(const std::vector<Json>& rows) const {
    const std::string label = rows.front()["label"];
    std::size_t best = 0;
    while (entry(best).label != label) ++best;
    const std::string settings = count_of(rows.size(), "setting");
    if (failed_[best] > 0) {
      return fmt::format("None of {} is named the best: even the first, {}, failed {}.", settings,
                         label, count_of(failed_[best], "run"));
    }
    if (rows.size() == 1) return fmt::format("{} is the only setting.", label);
    return fmt::format("The first of {} is {}, {:.2f}% below their mean. It is {}", settings, label,
                       std::abs(rows.front()["percent"].get<double>()),
                       contrasts_in_words(against_one(percents_, best, true), "other setting"));
  }

  void add_ranking(SweepViews& views) const {
    std::vector<Json> rows;
    for (std::size_t setting = 0; setting < entries_.size(); ++setting) {
      rows.push_back({{"sweep", entry(0).sweep},
                      {"rank", 0},
                      {"label", entry(setting).label},
                      {"runs", percents_[setting].size()},
                      {"failed", failed_[setting]}});
      add_measure(percents_[setting], rows.back());
    }
    std::ranges::stable_sort(rows, {},
                             [](const Json& row) { return row["percent"].get<double>(); });
    for (std::size_t i = 0; i < rows.size(); ++i) {
      rows[i]["rank"] =
          i > 0 && rows[i]["percent"] == rows[i - 1]["percent"] ? rows[i - 1]["rank"] : Json(i + 1);
    }
    views.findings.push_back(finding(rows));
    views.ranking.rows.insert(views.ranking.rows.end(), rows.begin(), rows.end());
  }

  Levels levels_of(const std::string& name) const {
    constexpr std::size_t kMostLevels = 12;
    constexpr std::size_t kBins = 5;
    std::set<Setting> distinct;
    for (std::size_t setting = 0; setting < entries_.size(); ++setting)
      distinct.insert(entry(setting).params.at(name));
    const std::vector<Setting> values(distinct.begin(), distinct.end());
    const bool binned =
        values.size() > kMostLevels && !std::holds_alternative<std::string>(values.back());
    const std::size_t width = binned ? (values.size() + kBins - 1) / kBins : 1;
    Levels levels;
    for (std::size_t first = 0; first < values.size(); first += width) {
      const std::size_t last = std::min(first + width, values.size()) - 1;
      levels.names.push_back(setting_text(values[first]) +
                             (last == first ? "" : " to " + setting_text(values[last])));
    }
    for (std::size_t setting = 0; setting < entries_.size(); ++setting) {
      levels.of_setting.push_back(
          (std::ranges::lower_bound(values, entry(setting).params.at(name)) - values.begin()) /
          width);
    }
    return levels;
  }

  void add_effects(const std::string& name, std::vector<Json>& rows) const {
    const Levels levels = levels_of(name);
    for (std::size_t level = 0; level < levels.names.size(); ++level) {
      const auto settings = std::ranges::count(levels.of_setting, level);
      std::vector<double> by_block(percents_.front().size());
      for (std::size_t setting = 0; setting < entries_.size(); ++setting) {
        if (levels.of_setting[setting] != level) continue;
        for (std::size_t block = 0; block < by_block.size(); ++block)
          by_block[block] += percents_[setting][block] / static_cast<double>(settings);
      }
      rows.push_back({{"sweep", entry(0).sweep},
                      {"parameter", name},
                      {"value", levels.names[level]},
                      {"settings", settings}});
      add_measure(by_block, rows.back());
    }
  }

  HeatMap heat_map(const std::string& x, const std::string& y) const {
    const Levels across = levels_of(x);
    const Levels up = levels_of(y);
    std::map<std::pair<std::size_t, std::size_t>, std::vector<double>> means;
    for (std::size_t setting = 0; setting < entries_.size(); ++setting) {
      means[{across.of_setting[setting], up.of_setting[setting]}].push_back(
          Sample(percents_[setting]).mean);
    }
    HeatMap map{entry(0).sweep, x, y, across.names, up.names};
    for (const auto& [place, values] : means)
      map.cells.push_back({across.names[place.first], up.names[place.second], Sample(values).mean});
    return map;
  }

  const Experiment& experiment_;
  std::vector<std::size_t> entries_;
  std::vector<std::vector<double>> percents_;  ///< By setting, then block.
  std::vector<std::size_t> failed_;
};

}  // namespace

SweepViews sweep_views(const Results& results) {
  const Experiment& experiment = results.experiment();
  // Two entries may start from one label, so the swept names and the solver tell sweeps apart too.
  std::map<std::tuple<std::string, std::string, std::vector<std::string>>, std::vector<std::size_t>>
      sweeps;
  for (std::size_t index = 0; index < experiment.entries.size(); ++index) {
    const Entry& entry = experiment.entries[index];
    if (!entry.sweep.empty()) sweeps[{entry.sweep, entry.solver, entry.swept}].push_back(index);
  }
  SweepViews views;
  for (const auto& sweep : sweeps) Sweep(results, sweep.second).describe(views);
  if (views.findings.empty()) return views;

  const std::string method =
      "Percent is the size above the mean of the sweep's settings on the same instance and seed, "
      "so lower is better. Low and high bound its 95% interval. A failed run counts as "
      "all vertices.";
  views.ranking.document = titled(experiment.name + ": settings, best first", results);
  views.ranking.document.grids = {grid_of(
      views.ranking.rows, {"rank", "label", "runs", "failed", "percent", "low", "high"}, 2)};
  views.ranking.document.notes = views.findings;
  views.effects.document = titled(experiment.name + ": the effect of each parameter", results);
  views.effects.document.grids = {
      grid_of(views.effects.rows,
              {"sweep", "parameter", "value", "settings", "percent", "low", "high"}, 2)};
  views.ranking.document.notes.push_back(method);
  views.effects.document.notes = {method};
  return views;
}

}  // namespace fvslab
