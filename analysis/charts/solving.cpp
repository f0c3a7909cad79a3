// The charts of exact solvers and of reductions.

#include <fmt/format.h>

#include <algorithm>

#include "analysis/charts/charts.hpp"
#include "analysis/charts/short_names.hpp"
#include "analysis/ranking/scores.hpp"
#include "analysis/statistics/measures.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

constexpr double kShortestDrawn = 0.001;

/// The entries of a table's first rows, as many as there are pens.
std::vector<std::size_t> drawn_entries(const Evidence& evidence, const std::vector<Json>& rows,
                                       Chart& chart) {
  std::vector<std::size_t> entries;
  for (const Json& row : rows) {
    if (const auto entry = evidence.experiment().find_entry(row["label"].get<std::string>()))
      entries.push_back(*entry);
  }
  if (entries.size() > kMostCurves) {
    chart.notes.push_back(
        fmt::format("Of {} labels, the table's first {} are drawn.", entries.size(), kMostCurves));
    entries.resize(kMostCurves);
  }
  return entries;
}

std::string drawn_name(const Evidence& evidence, std::size_t entry) {
  return evidence.experiment().entries[entry].label + (evidence.is_wrong(entry) ? " (wrong)" : "");
}

/// Each run is its share of one graph.
Curve cactus_curve(const Evidence& evidence, std::size_t entry,
                   const std::vector<std::size_t>& instances, std::size_t pen) {
  std::vector<Point> points;
  for (const std::size_t instance : instances) {
    const Evidence::Cell& cell = evidence.cell(instance, entry);
    for (const double seconds : cell.seconds_to_solve)
      points.push_back({1 / static_cast<double>(cell.runs), std::max(seconds, kShortestDrawn)});
  }
  std::ranges::sort(points, {}, &Point::y);
  for (std::size_t i = 1; i < points.size(); ++i) points[i].x += points[i - 1].x;
  return {.label = drawn_name(evidence, entry), .pen = pen, .points = points, .is_steps = false};
}

/// The time by which more than half of the runs have solved it, if they ever do.
std::optional<double> median_solve(const Evidence::Cell& cell) {
  std::vector<double> seconds = cell.seconds_to_solve;
  std::ranges::sort(seconds);
  if (seconds.size() <= cell.runs / 2) return std::nullopt;
  return std::max(seconds[cell.runs / 2], kShortestDrawn);
}

Chart times_chart(const Evidence& evidence, std::size_t own, std::size_t rival,
                  const std::vector<std::size_t>& instances, const Tick& limit) {
  const std::vector<std::string> titles =
      short_names({drawn_name(evidence, rival), drawn_name(evidence, own)}, kLongestOnAnAxis);
  const std::string& name = evidence.experiment().entries[own].label;
  Chart chart{"times",
              "Times to solve",
              fmt::format("{} against {}", name, evidence.experiment().entries[rival].label),
              {titles[0] + ": CPU s", Axis::kLog},
              {titles[1] + ": CPU s", Axis::kLog}};
  std::vector<Point> both;
  std::vector<Point> others;
  double shortest = limit.value / 10;
  for (const std::size_t instance : instances) {
    const auto x = median_solve(evidence.cell(instance, rival));
    const auto y = median_solve(evidence.cell(instance, own));
    const Point& point = (x && y ? both : others)
                             .emplace_back(Point{x.value_or(limit.value), y.value_or(limit.value)});
    shortest = std::min({shortest, point.x, point.y});
  }
  for (Axis* each : {&chart.x, &chart.y}) each->cover(shortest, 1.5 * limit.value);
  const double low = chart.x.min;
  chart.shapes = {
      {Shape::kLine, kGuidePen, {{low, low}, {limit.value, limit.value}}},
      {Shape::kLine, 1, {{low, limit.value}, {limit.value, limit.value}, {limit.value, low}}}};
  if (!both.empty()) chart.add_points("both solve it", 0, both);
  if (!others.empty()) chart.add_points("one or neither", 3, others);
  chart.legend.push_back({limit.text, 1, true, false});
  chart.notes = {
      fmt::format("A point is a graph's two median times, with starting and reading. {} is faster "
                  "below the diagonal. What is not solved lies on the dashed line.",
                  name)};
  return chart;
}

}  // namespace

std::vector<Chart> solved_charts(const Evidence& evidence, const View& solved) {
  const Experiment& experiment = evidence.experiment();
  const std::vector<std::size_t> instances = evidence.common_instances(evidence.all_entries());
  Chart cactus{
      "cactus", "Graphs solved within a time", "", {"graphs solved"}, {"CPU seconds", Axis::kLog}};
  cactus.notes = {fmt::format(
      "Of {}. Each label's times to solve are sorted, so lower and further right is better.",
      count_of(instances.size(), "graph"))};
  const std::vector<std::size_t> entries = drawn_entries(evidence, solved.rows, cactus);
  Tick limit{kShortestDrawn, "limit"};
  std::vector<Curve> curves;
  for (const std::size_t entry : entries) {
    limit.value = std::max(limit.value, evidence.longest_solve(entry));
    if (!experiment.entries[entry].limits.cpu_seconds) limit.text = "longest run";
    curves.push_back(cactus_curve(evidence, entry, instances, curves.size()));
    if (curves.back().points.empty()) cactus.notes.push_back(curves.back().label + " solves none.");
  }
  cactus.x.cover(0, static_cast<double>(instances.size()));
  cactus.draw_curves(curves, limit);
  std::vector<Chart> charts = {cactus};
  const std::size_t own = own_entry(experiment).value_or(entries.front());
  for (const std::size_t rival : entries) {
    if (rival == own) continue;
    charts.push_back(times_chart(evidence, own, rival, instances, limit));
    if (entries.size() > 2) charts.back().name += '-' + slug_of(experiment.entries[rival].label);
  }
  return charts;
}

std::vector<Chart> kernel_charts(const Evidence& evidence, const View& totals) {
  Chart chart{
      "kernels", "How much the rules leave", "", {"vertices left (%)"}, {"share of graphs"}};
  chart.notes = {
      "The share of graphs whose kernel has at most that part of their vertices, so higher is "
      "better."};
  std::vector<Json> rows = totals.rows;
  std::ranges::stable_sort(rows, {}, [](const Json& row) { return row["left_out"] != ""; });
  if (rows.size() > kMostCurves && rows.front()["left_out"] == "")
    std::erase_if(rows, [](const Json& row) { return row["left_out"] != ""; });
  const std::vector<std::size_t> entries = drawn_entries(evidence, rows, chart);
  std::vector<Curve> curves;
  for (const std::size_t entry : entries) {
    std::vector<double> percents;
    const std::vector<std::size_t> instances = evidence.common_instances(entries);
    for (const std::size_t i : instances) {
      const auto whole = static_cast<double>(evidence.experiment().instances[i].vertices);
      if (const auto& kernel = evidence.cell(i, entry).kernel())
        percents.push_back(100 * kernel->vertices / std::max(whole, 1.0));
    }
    Curve curve{drawn_name(evidence, entry), curves.size(), {{0, 0}}};
    for (const Step& step : distribution(percents, instances.size()))
      curve.points.push_back({step.value, step.share});
    curve.points.push_back({std::max(100.0, curve.points.back().x), curve.points.back().y});
    curves.push_back(std::move(curve));
  }
  chart.y.cover(0, 1);
  chart.draw_curves(curves);
  return {chart};
}

}  // namespace fvslab
