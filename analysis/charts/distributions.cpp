// The figures that show how the runs' results are spread.

#include <fmt/format.h>

#include "analysis/charts/figures.hpp"
#include "analysis/statistics/measures.hpp"
#include "support/sample.hpp"

namespace fvslab {
namespace {

Grid ratio_grid(const FigureSpec& spec, const std::vector<Json>& distances) {
  std::vector<Json> rows;
  for (const std::vector<std::string>& pair : spec.ratios) {
    const auto row_of = [&](const std::string& label) {
      return std::ranges::find_if(distances,
                                  [&](const Json& row) { return row["label"] == label; });
    };
    const auto above = row_of(pair[0]);
    const auto below = row_of(pair[1]);
    if (above == distances.end() || below == distances.end()) continue;
    const auto ratio = [&](const char* key) {
      const double divisor = below->at(key);
      return divisor > 0 ? figure(above->at(key).get<double>() / divisor) : Json();
    };
    rows.push_back({{"label", pair[0]},
                    {"divided_by", pair[1]},
                    {"mean", ratio("mean")},
                    {"p95", ratio("p95")}});
  }
  Grid grid = grid_of(rows, {"label", "divided_by", "mean", "p95"}, 2);
  grid.caption = "Ratios of distances";
  return grid;
}

}  // namespace

std::vector<double> times_to_target(const std::vector<const RunRecord*>& runs,
                                    std::uint64_t target) {
  std::vector<double> times;
  for (const RunRecord* run : runs) {
    if (const auto seconds = run->seconds_to_reach(target)) times.push_back(*seconds);
  }
  return times;
}

View time_to_target_view(const FigureSpec& spec, const Study& results) {
  const Experiment& experiment = results.experiment();
  View view{.document = titled(spec.title, results.evidence)};
  for (const RunId& cell : results.cells()) {
    const Instance& instance = experiment.instances[cell.instance];
    const std::vector<const RunRecord*> runs = results.runs_of(cell.instance, cell.entry);
    if (!instance.target || runs.empty()) continue;
    const std::vector<double> times = times_to_target(runs, *instance.target);
    const std::vector<Step> steps = distribution(times, runs.size());
    const auto by = [&](double share) { return figure(reached_by(steps, share), 6); };
    view.rows.push_back({{"instance", instance.name},
                         {"label", experiment.entries[cell.entry].label},
                         {"target", instance.size_json(instance.target)},
                         {"runs", runs.size()},
                         {"misses", runs.size() - times.size()},
                         {"min", by(0)},
                         {"p10", by(0.1)},
                         {"median", by(0.5)},
                         {"p90", by(0.9)},
                         {"max", by(1)}});
  }
  view.document.grids = {grid_of(
      view.rows, {"instance", "label", "runs", "misses", "min", "median", "p90", "max"}, 6)};
  view.document.notes = {
      "CPU seconds until that share of all runs had reached the target. A miss never reaches it, "
      "so a share that too few runs reach has no time."};
  std::ranges::move(curve_notes(results), std::back_inserter(view.document.notes));
  return view;
}

View distance_view(const FigureSpec& spec, const Study& results) {
  const Experiment& experiment = results.experiment();
  std::vector<std::vector<double>> distances(experiment.entries.size());
  for (const std::size_t instance : results.evidence.common_instances({})) {
    const double best =
        results.evidence.best_found(instance).value_or(results.evidence.reference_size(instance));
    for (std::size_t entry = 0; entry < distances.size(); ++entry) {
      for (const double size : results.evidence.cell(instance, entry).each_size)
        distances[entry].push_back(percent_above(size, best));
    }
  }
  View view{.document = titled(spec.title, results.evidence)};
  for (std::size_t entry = 0; entry < distances.size(); ++entry) {
    std::vector<double>& values = distances[entry];
    if (values.empty()) continue;
    std::ranges::sort(values);
    const auto at = [&](double share) { return figure(quantile(values, share)); };
    view.rows.push_back({{"label", experiment.entries[entry].label},
                         {"runs", values.size()},
                         {"mean", figure(Sample(values).mean)},
                         {"p5", at(0.05)},
                         {"p25", at(0.25)},
                         {"median", at(0.5)},
                         {"p75", at(0.75)},
                         {"p95", at(0.95)}});
  }
  view.document.grids = {
      grid_of(view.rows, {"label", "runs", "mean", "p5", "p25", "median", "p75", "p95"}, 2)};
  if (Grid ratios = ratio_grid(spec, view.rows); !ratios.rows.empty())
    view.document.grids.push_back(std::move(ratios));
  view.document.notes = {
      "Percent above the smallest feedback set that any run here found on the same instance. A "
      "failed run counts as all vertices."};
  return view;
}

View figure_view(const FigureSpec& spec, const Study& results) {
  if (spec.kind == "convergence") return convergence_view(spec, results);
  if (spec.kind == "shares") return shares_view(spec, results);
  if (spec.kind == "distance") return distance_view(spec, results);
  return time_to_target_view(spec, results);
}

}  // namespace fvslab
