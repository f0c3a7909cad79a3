#include <fmt/format.h>

#include <algorithm>

#include "analysis/charts/charts.hpp"
#include "analysis/statistics/measures.hpp"
#include "records/experiment_json.hpp"
#include "support/sample.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

/// One instance with one seed.
using RaceBlock = std::pair<std::string, std::uint64_t>;

struct Contender {
  std::string label;  ///< Its settings, as a JSON object.
  std::size_t first_run = 0;
  std::size_t failed = 0;
  std::map<RaceBlock, double> sizes;
};

bool has_settings(const Entry& entry, const Json& settings) {
  return std::all_of(entry.swept.begin(), entry.swept.end(), [&](const std::string& name) {
    return settings.contains(name) && settings[name] == setting_to_json(entry.params.at(name));
  });
}

}  // namespace

View tuning_view(const Study& results, const Path& folder) {
  if (!exists(folder / "race/journal")) return {};
  std::vector<Contender> contenders;
  std::map<std::string, std::size_t> places;
  std::map<RaceBlock, double> least;
  std::size_t runs = 0;
  read_journal(folder / "race", [&](RunRecord&& run, const Provenance& /*provenance*/) {
    const auto [place, is_new] = places.try_emplace(run.label, contenders.size());
    ++runs;
    if (is_new) contenders.push_back({run.label, runs});
    Contender& contender = contenders[place->second];
    contender.failed += run.failed() ? 1 : 0;
    if (!run.valid()) return;
    const RaceBlock block{run.instance, run.seed};
    const double size = contender.sizes[block] = static_cast<double>(*run.size);
    double& best = least.try_emplace(block, size).first->second;
    best = std::min(best, size);
  });

  const std::vector<Entry>& entries = results.experiment().entries;
  View view{.document = {results.experiment().name + ": the settings that the race tried"}};
  for (const Contender& contender : contenders) {
    std::vector<double> gaps;
    gaps.reserve(contender.sizes.size());
    for (const auto& [block, size] : contender.sizes)
      gaps.push_back(percent_above(size, least.at(block)));
    const Json settings = Json::parse(contender.label, nullptr, false);
    Json row = {{"first_run", contender.first_run},
                {"runs", gaps.size() + contender.failed},
                {"failed", contender.failed},
                {"gap_percent", contender.failed > 0 ? Json() : figure(Sample(gaps).mean)},
                {"leader", entries.size() > 1 && has_settings(entries.back(), settings)}};
    for (const std::string& name : entries.front().swept)
      row["param_" + name] = settings.contains(name) ? settings[name] : Json();
    view.rows.push_back(std::move(row));
  }
  if (view.rows.empty()) return {};
  std::vector<std::string> keys;
  for (const auto& item : view.rows.front().items()) keys.push_back(item.key());
  std::vector<Json> leader_first = view.rows;
  std::stable_partition(leader_first.begin(), leader_first.end(),
                        [](const Json& row) { return row["leader"] == true; });
  view.document.grids = {grid_of(leader_first, keys, 3)};
  view.document.notes = {
      fmt::format("The race took {} on the training graphs. A setting's gap is its mean, over its "
                  "own runs, to the best of the race on the same "
                  "graph and seed. It guided the search and is no test. The runs under \"Ours\" "
                  "are those of the test.",
                  count_of(runs, "run"))};
  return view;
}

std::vector<Chart> tuning_charts(const View& history) {
  if (history.rows.empty()) return {};
  Chart chart{"tuning-history",
              "The history of the tuning",
              "",
              {"runs spent when a setting was first tried"},
              {"mean gap (%)", Axis::kSymlog}};
  chart.notes = history.document.notes;
  std::vector<Point> others;
  std::vector<Point> leader;
  std::size_t failed = 0;
  for (const Json& row : history.rows) {
    if (row["gap_percent"].is_null()) {
      ++failed;
    } else {
      (row["leader"] == true ? leader : others).push_back({row["first_run"], row["gap_percent"]});
    }
  }
  if (failed > 0)
    chart.notes.push_back(
        fmt::format("Not drawn: {} with a failed run.", count_of(failed, "setting")));
  chart.add_points("a setting", 1, others);
  chart.add_points("the race's leader", 0, leader);
  chart.fit({{0, 0}});
  return {chart};
}

}  // namespace fvslab
