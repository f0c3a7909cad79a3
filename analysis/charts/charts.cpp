// The charts of one instance, of a config's figures, and of sweeps.

#include "analysis/charts/charts.hpp"

#include <fmt/format.h>

#include "analysis/charts/figures.hpp"
#include "analysis/statistics/measures.hpp"

namespace fvslab {
namespace {

constexpr std::size_t kMostBoxes = 20;

const char* size_title(const Study& results) {
  return results.experiment().show_dag ? "DAG size" : "feedback set size";
}

using RowGroup = std::pair<std::string, std::vector<Json>>;

/// Neighbouring rows with the same texts under `keys`. A group is named by those.
std::vector<RowGroup> grouped(const std::vector<Json>& rows, const std::vector<const char*>& keys) {
  std::vector<RowGroup> groups;
  for (const Json& row : rows) {
    std::string name;
    for (const char* key : keys) name += (name.empty() ? "" : ", ") + row[key].get<std::string>();
    if (groups.empty() || groups.back().first != name) groups.push_back({name, {}});
    groups.back().second.push_back(row);
  }
  return groups;
}

/// Adds copies of `model` that `draw` fills with at most `most` of the items each.
template <typename Item, typename Draw>
void add_in_parts(const Chart& model, const std::vector<Item>& items, std::size_t most,
                  std::vector<Chart>& charts, Draw draw) {
  for (std::size_t first = 0; first < items.size(); first += most) {
    Chart& chart = charts.emplace_back(model);
    if (items.size() > most)
      chart.subject +=
          fmt::format("{}part {}", chart.subject.empty() ? "" : ", ", first / most + 1);
    if (const std::string slug = slug_of(chart.subject); !slug.empty()) chart.name += '-' + slug;
    const auto begin = items.begin() + static_cast<std::ptrdiff_t>(first);
    draw(chart, std::vector<Item>(begin, begin + static_cast<std::ptrdiff_t>(
                                                     std::min(most, items.size() - first))));
  }
}

void add_boxes(const Chart& model, const std::vector<Box>& boxes, std::vector<Chart>& charts) {
  add_in_parts(model, boxes, kMostBoxes, charts, std::mem_fn(&Chart::draw_boxes));
}

Box box_of(std::string label, const Json& row, const std::array<const char*, 5>& keys) {
  Box box{std::move(label)};
  for (std::size_t i = 0; i < keys.size(); ++i) {
    if (!row[keys.at(i)].is_null()) box.values.at(i) = row[keys.at(i)].get<double>();
  }
  return box;
}

/// From one label's convergence_rows().
Curve curve_of(const std::vector<Json>& rows, std::size_t pen, bool is_steps) {
  Curve curve{.label = rows.front()["label"], .pen = pen, .is_steps = is_steps};
  for (const Json& row : rows) {
    curve.points.push_back({row["seconds"], row["median"]});
    curve.low.push_back({row["seconds"], row["p10"]});
    curve.high.push_back({row["seconds"], row["p90"]});
  }
  return curve;
}

Chart convergence_model(const FigureSpec& spec, const Study& results) {
  Chart chart{spec.id,
              spec.title,
              "",
              {"CPU seconds", spec.log_time ? Axis::kLog : Axis::kLinear},
              {spec.y == "gap" ? "vertices above the best known"
                               : fmt::format("{} {}", spec.y, size_title(results))}};
  chart.notes = curve_notes(results);
  chart.notes.insert(chart.notes.begin(), "The median run, in a band from 10% to 90% of the runs.");
  return chart;
}

/// Nothing if there is neither a known size nor a valid run.
std::optional<Tick> best_level(const Study& results, std::size_t instance, double shown) {
  if (results.experiment().instances[instance].best_known) return Tick{shown, "best known"};
  return results.evidence.best_found(instance) ? std::optional(Tick{shown, "best found"})
                                               : std::nullopt;
}

void add_share_axis(double best, Chart& chart) {
  if (best <= 0) return;
  chart.right.title = "share of the best";
  chart.right.cover(chart.y.min / best, chart.y.max / best);
  for (Tick& tick : chart.right.ticks) tick.value *= best;
  std::erase_if(chart.right.ticks, [&](const Tick& tick) {
    return tick.value < chart.y.min || tick.value > chart.y.max;
  });
}

std::vector<Chart> convergence_charts(const FigureSpec& spec, const View& view,
                                      const Study& results) {
  std::vector<Chart> charts;
  Chart model = convergence_model(spec, results);
  for (const RowGroup& group : grouped(view.rows, {"instance"})) {
    model.subject = group.first;
    std::vector<Curve> curves;
    for (const RowGroup& label : grouped(group.second, {"label"}))
      curves.push_back(curve_of(label.second, curves.size() % kMostCurves, spec.y != "current"));
    const double best = group.second.front()["best_known"];
    const auto level =
        best_level(results, results.experiment().find_instance(group.first).value(), best);
    add_in_parts(model, curves, kMostCurves, charts,
                 [&](Chart& chart, const std::vector<Curve>& part) {
                   chart.draw_curves(part, level);
                   if (level) add_share_axis(best, chart);
                 });
  }
  return charts;
}

/// Every run starts from all vertices, and that first plunge would flatten the rest of a chart.
std::vector<Json> late_convergence(const FigureSpec& spec, const Study& results,
                                   std::size_t instance, std::size_t entry) {
  std::vector<Json> rows = convergence_rows(spec, results, instance, entry, 50);
  if (rows.size() < 2) return rows;
  const auto removed = [&](const Json& row) {
    return results.experiment().size_behind(instance, row["median"]);
  };
  const double vertices =
      static_cast<double>(results.experiment().instances[instance].worst_size());
  const double ceiling =
      std::min(1.5 * removed(rows.back()) + 1, (vertices + removed(rows.back())) / 2);
  const auto near =
      std::ranges::find_if(rows, [&](const Json& row) { return removed(row) <= ceiling; });
  rows.erase(rows.begin(), std::min(near, rows.end() - 2));
  return rows;
}

void add_late_convergence(const Study& results, const Cast& cast, std::size_t instance,
                          std::vector<Chart>& charts) {
  const FigureSpec spec{.id = "convergence",
                        .title = "Best size after the first plunge",
                        .y = "best",
                        .log_time = true};
  std::vector<Curve> curves;
  bool moves = false;
  for (std::size_t pen = 0; pen < cast.entries.size(); ++pen) {
    const std::vector<Json> rows = late_convergence(spec, results, instance, cast.entries[pen]);
    if (rows.empty()) continue;
    curves.push_back(curve_of(rows, pen, true));
    moves = moves || rows.front()["mean"] != rows.back()["mean"];
  }
  if (!moves) return;
  const double best =
      results.experiment().shown_size(instance, results.evidence.reference_size(instance));
  charts.emplace_back(convergence_model(spec, results))
      .draw_curves(curves, best_level(results, instance, best));
}

void add_final_sizes(const Study& results, const Cast& cast, std::size_t instance,
                     std::vector<Chart>& charts) {
  std::vector<Box> boxes;
  std::set<double> distinct;
  for (const std::size_t entry : cast.entries) {
    std::vector<double> sizes = results.evidence.cell(instance, entry).each_size;
    if (sizes.empty()) continue;
    for (double& size : sizes) size = results.experiment().shown_size(instance, size);
    std::ranges::sort(sizes);
    distinct.insert({sizes.front(), sizes.back()});
    Box& box = boxes.emplace_back(Box{results.experiment().entries[entry].label});
    for (std::size_t i = 0; i < box.values.size(); ++i)
      box.values.at(i) = quantile(sizes, static_cast<double>(i) / 4);
  }
  if (distinct.size() < 2) return;
  add_boxes({.name = "sizes",
             .title = "Final sizes",
             .x = {size_title(results)},
             .notes = {"The least, the quartiles and the most."}},
            boxes, charts);
}

void add_times_to_target(const Study& results, const Cast& cast, std::size_t instance,
                         std::vector<Chart>& charts) {
  const auto target = results.experiment().instances[instance].target;
  if (!target) return;
  std::vector<Curve> curves;
  for (const std::size_t entry : cast.entries) {
    const std::vector<const RunRecord*> runs = results.runs_of(instance, entry);
    Curve curve{results.experiment().entries[entry].label, curves.size()};
    Point last;
    for (const Step& step : distribution(times_to_target(runs, *target), runs.size())) {
      if (curve.points.empty()) curve.points.push_back({step.value, 0});
      curve.points.push_back(last = {step.value, step.share});
    }
    for (const RunRecord* run : runs) last.x = std::max(last.x, run->cpu_seconds);
    if (!runs.empty()) curve.points.push_back(last);
    curves.push_back(std::move(curve));
  }
  Chart& chart = charts.emplace_back(Chart{
      "time-to-target", "Time to target", "", {"CPU seconds", Axis::kLog}, {"share of runs"}});
  chart.notes = curve_notes(results);
  chart.notes.insert(chart.notes.begin(), "A miss never arrives.");
  chart.y.cover(0, 1);
  chart.draw_curves(curves);
}

Chart heat_chart(const HeatMap& map) {
  Chart chart{"",
              "Pairs of parameters",
              fmt::format("{}, {} and {}", map.sweep, map.x, map.y),
              {map.x},
              {map.y}};
  chart.name = "sweep-" + slug_of(chart.subject);
  chart.notes = {"Percent above the mean of all settings. Lower is better, and lighter."};
  chart.x.list(map.x_levels);
  chart.y.list(map.y_levels);
  const auto [least, most] = std::ranges::minmax(map.cells, {}, &HeatMap::Cell::percent);
  const auto place = [](const std::vector<std::string>& levels, const std::string& level) {
    return static_cast<double>(std::ranges::find(levels, level) - levels.begin());
  };
  for (const HeatMap::Cell& cell : map.cells) {
    const Point at{place(map.x_levels, cell.x), place(map.y_levels, cell.y)};
    const double share =
        (cell.percent - least.percent) / std::max(most.percent - least.percent, 0.01);
    chart.shapes.push_back({Shape::kArea, 0,
                            rectangle({at.x - 0.5, at.y - 0.5}, {at.x + 0.5, at.y + 0.5}),
                            0.04 + 0.5 * share});
    chart.shapes.push_back({Shape::kText,
                            kInkPen,
                            {at},
                            1,
                            fmt::format("{:.{}f}", cell.percent, map.x_levels.size() > 6 ? 1 : 2)});
  }
  return chart;
}

}  // namespace

std::vector<Chart> instance_charts(const Study& results, const Cast& cast, std::size_t instance) {
  std::vector<Chart> charts;
  add_late_convergence(results, cast, instance, charts);
  add_final_sizes(results, cast, instance, charts);
  add_times_to_target(results, cast, instance, charts);
  for (Chart& chart : charts) {
    chart.subject = results.experiment().instances[instance].name;
    chart.name += '-' + slug_of(chart.subject);
    chart.notes.insert(chart.notes.end(), cast.notes.begin(), cast.notes.end());
  }
  return charts;
}

std::vector<Chart> figure_charts(const FigureSpec& spec, const View& view, const Study& results) {
  if (spec.kind == "convergence") return convergence_charts(spec, view, results);
  std::vector<Chart> charts;
  Chart model{spec.id, spec.title};
  if (spec.kind == "distance") {
    model.x = {"percent above the best of any run"};
    model.notes = {"5%, 25%, the median, 75% and 95% of the runs."};
    std::vector<Box> boxes;
    boxes.reserve(view.rows.size());
    for (const Json& row : view.rows)
      boxes.push_back(box_of(row["label"], row, {"p5", "p25", "median", "p75", "p95"}));
    add_boxes(model, boxes, charts);
  }
  if (spec.kind != "time_to_target") return charts;
  model.x = {"CPU seconds to the target", Axis::kLog};
  model.notes = curve_notes(results);
  model.notes.insert(model.notes.begin(),
                     "The least, 10%, the median, 90% and the most. A miss has no time; a ring "
                     "marks a median that was not reached.");
  for (const auto& [instance, rows] : grouped(view.rows, {"instance"})) {
    model.subject = instance;
    std::vector<Box> boxes;
    for (const Json& row : rows) {
      const std::size_t misses = row["misses"];
      boxes.push_back(box_of(row["label"].get<std::string>() +
                                 (misses == 0 ? "" : fmt::format(" ({} missed)", misses)),
                             row, {"min", "p10", "median", "p90", "max"}));
    }
    add_boxes(model, boxes, charts);
  }
  return charts;
}

std::vector<Chart> sweep_charts(const SweepViews& sweeps) {
  std::vector<Chart> charts;
  Chart model{.name = "effect",
              .title = "A parameter's effect",
              .x = {"percent above the mean of all settings"},
              .notes = {"The mean at each value, with its 95% interval. Lower is better."}};
  for (const auto& [subject, rows] : grouped(sweeps.effects.rows, {"sweep", "parameter"})) {
    model.subject = subject;
    std::vector<Box> boxes;
    for (const Json& row : rows) {
      const char* low = row["low"].is_null() ? "percent" : "low";
      boxes.push_back(box_of(row["value"], row, {low, "percent", "percent", "percent", "high"}));
    }
    add_boxes(model, boxes, charts);
  }
  for (const HeatMap& map : sweeps.heat_maps) charts.push_back(heat_chart(map));
  return charts;
}

}  // namespace fvslab
