#include "analysis/charts/charts.hpp"

#include <fmt/format.h>

#include "analysis/charts/figures.hpp"
#include "analysis/ranking/scores.hpp"
#include "analysis/ranking/summary.hpp"
#include "analysis/statistics/measures.hpp"
#include "analysis/statistics/sample.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

// More would make a chart unreadable and the file slow.
constexpr std::size_t kMostLabels = 10;
constexpr std::size_t kMostInstances = 200;

Json chart(const char* kind, std::string title, std::string x, std::string y,
           bool logarithmic = false) {
  return {{"kind", kind},      {"title", std::move(title)}, {"x", std::move(x)},
          {"y", std::move(y)}, {"log", logarithmic},        {"panels", Json::array()}};
}

/// The chart's last panel, after adding one if the last has another name.
Json& panel(Json& chart, const Json& name) {
  Json& panels = chart["panels"];
  if (panels.empty() || panels.back()["name"] != name)
    panels.push_back({{"name", name}, {"items", Json::array()}});
  return panels.back();
}

const char* size_title(const Results& results) {
  return results.experiment().show_dag ? "DAG size" : "feedback set size";
}

void add_curves(const std::vector<Json>& rows, Json& curves) {
  for (const Json& row : rows) {
    Json& target = panel(curves, row["instance"]);
    target["reference"] = row["best_known"];
    Json& items = target["items"];
    if (items.empty() || items.back()["label"] != row["label"])
      items.push_back({{"label", row["label"]}});
    items.back()["values"].push_back({row["seconds"], row["p10"], row["median"], row["p90"]});
  }
}

Json steps_item(const std::string& label, const std::vector<Step>& steps, double start,
                double end) {
  Json values = Json::array({{start, 0, 0, 0}});
  for (const Step& step : steps) {
    const Json share = figure(step.share);
    values.push_back({figure(std::max(step.value, start), 7), share, share, share});
  }
  Json last = values.back();
  last[0] = end;
  values.push_back(last);
  return {{"label", label}, {"values", values}};
}

/// The best few by score, or the first few if there are no scores yet.
std::vector<std::size_t> shown_entries(const Experiment& experiment, const View& scores) {
  std::vector<std::size_t> entries;
  for (std::size_t i = 0; i < std::min(experiment.entries.size(), kMostLabels); ++i) {
    entries.push_back(
        scores.rows.empty()
            ? i
            : experiment.find_entry(scores.rows[i]["label"].get<std::string>()).value());
  }
  std::ranges::sort(entries);
  return entries;
}

Json profile_chart(const Results& results, const std::vector<std::size_t>& entries) {
  std::vector<std::vector<std::optional<double>>> costs;
  for (const std::size_t instance : common_instances(results, entries)) {
    costs.emplace_back();
    for (const std::size_t entry : entries)
      costs.back().emplace_back(Sample(results.penalised_sizes(instance, entry)).mean);
  }
  Json profile =
      chart("steps", "Performance profile", "mean size / the best label's", "share of instances");
  const auto profiles = performance_profiles(costs);
  double widest = 1.001;
  for (const auto& steps : profiles)
    widest = std::max(widest, steps.empty() ? 1 : steps.back().value);
  for (std::size_t i = 0; entries.size() > 1 && i < profiles.size(); ++i) {
    panel(profile, "")["items"].push_back(steps_item(results.experiment().entries[entries[i]].label,
                                                     profiles[i], 1, widest + (widest - 1) / 20));
  }
  return profile;
}

/// Every run starts from all vertices, and that first plunge would flatten the rest of a chart.
std::vector<Json> late_convergence(const Results& results, std::size_t instance,
                                   std::size_t entry) {
  std::vector<Json> rows =
      convergence_rows({.y = "best", .log_time = true}, results, instance, entry, 50);
  if (rows.size() < 2) return rows;
  const auto removed = [&](const Json& row) {
    return results.experiment().shown_size(instance, row["median"]);
  };
  const double vertices = static_cast<double>(results.experiment().instances[instance].vertices);
  const double ceiling =
      std::min(1.5 * removed(rows.back()) + 1, (vertices + removed(rows.back())) / 2);
  const auto near =
      std::ranges::find_if(rows, [&](const Json& row) { return removed(row) <= ceiling; });
  rows.erase(rows.begin(), std::min(near, rows.end() - 2));
  return rows;
}

void add_box(const Results& results, const RunId& cell, Json& boxes) {
  const Experiment& experiment = results.experiment();
  std::vector<double> sizes = results.penalised_sizes(cell.instance, cell.entry);
  for (double& size : sizes) size = experiment.shown_size(cell.instance, size);
  if (sizes.empty()) return;
  std::ranges::sort(sizes);
  Json values;
  for (const double share : {0.0, 0.25, 0.5, 0.75, 1.0}) values.push_back(quantile(sizes, share));
  panel(boxes, experiment.instances[cell.instance].name)["items"].push_back(
      {{"label", experiment.entries[cell.entry].label}, {"values", {values}}});
}

void add_times_to_target(const Results& results, std::size_t instance,
                         const std::vector<std::size_t>& entries, Json& steps) {
  const Instance& graph = results.experiment().instances[instance];
  if (!graph.target) return;
  constexpr double kShortest = 1e-6;
  double longest = 10 * kShortest;
  for (const std::size_t entry : entries) {
    for (const RunRecord* run : results.runs_of(instance, entry))
      longest = std::max(longest, run->cpu_seconds);
  }
  for (const std::size_t entry : entries) {
    const std::vector<const RunRecord*> runs = results.runs_of(instance, entry);
    panel(steps, graph.name)["items"].push_back(steps_item(
        results.experiment().entries[entry].label,
        distribution(times_to_target(runs, *graph.target), runs.size()), kShortest, longest));
  }
}

}  // namespace

std::vector<Json> figure_charts(const FigureSpec& spec, const View& view, const Results& results) {
  if (spec.kind == "shares" || view.rows.empty()) return {};
  if (spec.kind == "convergence") {
    Json curves = chart("curves", "Median, and the band from 10% to 90%", "CPU seconds",
                        spec.y == "gap" ? "vertices above the best known"
                                        : fmt::format("{} {}", spec.y, size_title(results)),
                        spec.log_time);
    if (spec.y == "current") curves["kind"] = "lines";
    add_curves(view.rows, curves);
    return {curves};
  }
  const bool timed = spec.kind == "time_to_target";
  Json boxes = timed ? chart("boxes", "Least, 10%, median, 90% and most; a miss has no time", "",
                             "CPU seconds to the target", true)
                     : chart("boxes", "5%, 25%, median, 75% and 95%", "", "percent above the best");
  for (const Json& row : view.rows) {
    Json item = {{"label", row["label"]}};
    if (timed) {
      item["values"].push_back({row["min"], row["p10"], row["median"], row["p90"], row["max"]});
      item["tick"] = fmt::format(
          "{}: {}{}", row["instance"].get<std::string>(), row["label"].get<std::string>(),
          row["misses"] == 0 ? "" : fmt::format(" ({} missed)", row["misses"].get<std::size_t>()));
    } else {
      item["values"].push_back({row["p5"], row["p25"], row["median"], row["p75"], row["p95"]});
    }
    panel(boxes, "")["items"].push_back(item);
  }
  return {boxes};
}

std::vector<Json> sweep_charts(const SweepViews& sweeps) {
  Json effects = chart("boxes", "Each parameter's effect, with its 95% interval", "",
                       "percent above the mean");
  for (const Json& row : sweeps.effects.rows) {
    const std::string name =
        fmt::format("{}: {}", row["sweep"].get<std::string>(), row["parameter"].get<std::string>());
    const Json& mean = row["percent"];
    panel(effects, name)["items"].push_back(
        {{"label", name},
         {"tick", row["value"]},
         {"values", Json::array({{row["low"], mean, mean, mean, row["high"]}})}});
  }
  Json heat = chart("heat", "Percent above the mean; lower is better", "", "");
  for (const HeatMap& map : sweeps.heat_maps) {
    Json& target = panel(heat, fmt::format("{}: {} and {}", map.sweep, map.x, map.y));
    target["axes"] = {{{"title", map.x}, {"levels", map.x_levels}},
                      {{"title", map.y}, {"levels", map.y_levels}}};
    for (const HeatMap::Cell& cell : map.cells)
      target["cells"].push_back({{"x", cell.x}, {"y", cell.y}, {"value", figure(cell.percent, 2)}});
  }
  return {heat, effects};
}

std::vector<Json> overview_charts(const Results& results, const View& scores) {
  const Experiment& experiment = results.experiment();
  const std::vector<std::size_t> entries = shown_entries(experiment, scores);
  Json curves = chart("curves", "Convergence after the first plunge: median, 10% and 90%",
                      "CPU seconds", fmt::format("best {}", size_title(results)), true);
  Json boxes = chart("boxes", "Final sizes: least, quartiles and most", "", size_title(results));
  Json times =
      chart("steps", "Time to target; a miss never arrives", "CPU seconds", "share of runs", true);
  for (std::size_t instance = 0; instance < std::min(experiment.instances.size(), kMostInstances);
       ++instance) {
    for (const std::size_t entry : entries) {
      add_curves(late_convergence(results, instance, entry), curves);
      add_box(results, {instance, entry}, boxes);
    }
    add_times_to_target(results, instance, entries, times);
  }
  std::vector<Json> charts = {profile_chart(results, entries), curves, boxes, times};
  std::string note =
      entries.size() < experiment.entries.size()
          ? fmt::format("Only {} labels, the best by score, are drawn. ", kMostLabels)
          : "";
  if (experiment.instances.size() > kMostInstances)
    note += fmt::format("Only the first {} instances have panels.", kMostInstances);
  for (Json& each : charts) each["note"] = note;
  for (const std::size_t timed : {1, 3})
    charts[timed]["note"] = note + ' ' + join(curve_notes(results), " ");
  return charts;
}

}  // namespace fvslab
