#include "analysis/charts/chart.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>

#include "analysis/charts/short_names.hpp"
#include "analysis/render/document.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

/// The corners of a curve. Points along a level stretch are left out.
std::vector<Point> corners(const std::vector<Point>& points, bool is_steps) {
  if (!is_steps) return points;
  std::vector<Point> path;
  for (const Point& point : points) {
    const bool is_level = !path.empty() && path.back().y == point.y;
    if (is_level && &point != &points.back()) continue;
    if (!is_level && !path.empty()) path.push_back({point.x, path.back().y});
    path.push_back(point);
  }
  return path;
}

/// A few of a curve's points, with its last. Each pen has its own places, so that curves that lie
/// on each other still show.
std::vector<Point> marked_points(const Curve& curve, const Axis& x) {
  constexpr double kSpacing = 0.22;
  std::vector<Point> marked;
  double next = kSpacing * std::fmod(0.2 + 0.38 * static_cast<double>(curve.pen), 1);
  for (const Point& point : curve.points) {
    const double share = x.share_of(point.x);
    if (share >= next || &point == &curve.points.back()) marked.push_back(point);
    while (share >= next) next += kSpacing;
  }
  return marked;
}

double short_number(double value) { return std::stod(fmt::format("{:.7g}", value)); }

Json axis_json(const Axis& axis) {
  constexpr std::array kScales = {"linear", "log", "symlog"};
  Json json = {{"title", axis.title},           {"scale", kScales.at(axis.scale)},
               {"constant", Axis::kLinearPart}, {"range", {axis.min, axis.max}},
               {"is_list", axis.is_list},       {"ticks", Json::array()},
               {"texts", Json::array()}};
  for (const Tick& tick : axis.ticks) {
    json["ticks"].push_back(short_number(tick.value));
    json["texts"].push_back(tick.text);
  }
  return json;
}

}  // namespace

const std::vector<Pen>& pens() {
  static const std::vector<Pen> kPens = {
      {0x0060a8, {}, Pen::kCircle, true},           {0xd55e00, {4, 2}, Pen::kSquare, false},
      {0x008560, {1, 2}, Pen::kTriangle, true},     {0x222222, {5, 2, 1, 2}, Pen::kDiamond, false},
      {0xb5488a, {8, 2}, Pen::kWedge, true},        {0xb07d00, {}, Pen::kTriangle, false},
      {0x3a9ad0, {4, 2}, Pen::kDiamond, true},      {0x6a3d9a, {1, 2}, Pen::kCircle, false},
      {0x8c564b, {5, 2, 1, 2}, Pen::kSquare, true}, {0x5f7f1f, {8, 2}, Pen::kWedge, false},
      {0x999999, {}, Pen::kCircle, false},          {0x000000, {}, Pen::kCircle, true}};
  return kPens;
}

std::vector<Point> rectangle(Point from, Point to) {
  return {from, {to.x, from.y}, to, {from.x, to.y}, from};
}

void Chart::fit(const std::vector<Point>& also) {
  constexpr double kLeastOnALogAxis = 1e-6;
  for (const auto& [axis, coordinate] : {std::pair(&x, &Point::x), std::pair(&y, &Point::y)}) {
    std::vector<double> values;
    for (Shape& shape : shapes) {
      for (Point& point : shape.points) {
        double& value = point.*coordinate;
        if (axis->scale == Axis::kLog) value = std::max(value, kLeastOnALogAxis);
        values.push_back(value);
      }
    }
    for (const Point& point : also) {
      if (axis->scale != Axis::kLog || point.*coordinate > 0) values.push_back(point.*coordinate);
    }
    if (values.empty()) values = {1};
    if (axis->min == axis->max) axis->cover(std::ranges::min(values), std::ranges::max(values));
  }
}

void Chart::draw_curves(const std::vector<Curve>& curves, const std::optional<Tick>& level) {
  for (const Curve& curve : curves) {
    if (curve.low.size() < 2) continue;
    std::vector<Point> outline = corners(curve.low, curve.is_steps);
    const std::vector<Point> top = corners(curve.high, curve.is_steps);
    outline.insert(outline.end(), top.rbegin(), top.rend());
    shapes.push_back({Shape::kArea, curve.pen, outline, 0.15});
  }
  std::vector<Point> ends;
  for (const Curve& curve : curves) {
    if (curve.points.empty()) continue;
    shapes.push_back({Shape::kLine, curve.pen, corners(curve.points, curve.is_steps)});
    if (level) ends = {{curve.points.back().x, level->value}};
  }
  fit(ends);
  if (!ends.empty()) {
    shapes.insert(shapes.begin(),
                  {Shape::kLine, kGuidePen, {{x.min, level->value}, {x.max, level->value}}});
  }
  for (const Curve& curve : curves) {
    if (curve.points.empty()) continue;
    add_points(curve.label, curve.pen, marked_points(curve, x));
    legend.back().has_line = curve.points.size() > 1;
  }
  if (!ends.empty()) legend.push_back({level->text, kGuidePen, true, false});
  fit();
}

void Chart::draw_boxes(const std::vector<Box>& boxes) {
  const auto count = static_cast<double>(boxes.size());
  height = 22 * count + 4;
  y.min = 0.6 - count;
  y.max = 0.75;
  for (double row = 1; const Box& box : boxes) {
    --row;
    // The box ends at the last value that there is.
    std::vector<double> at;
    for (const std::optional<double>& value : box.values) {
      if (value || !at.empty()) at.push_back(value ? *value : at.back());
    }
    if (at.size() < box.values.size()) continue;
    shapes.push_back({Shape::kLine, kInkPen, {{at[0], row}, {at[4], row}}});
    shapes.push_back({Shape::kArea, 0, rectangle({at[1], row - 0.16}, {at[3], row + 0.16}), 0.45});
    if (box.values[2])
      shapes.push_back({Shape::kLine, kInkPen, {{at[2], row - 0.2}, {at[2], row + 0.2}}});
    if (!box.values[2]) shapes.push_back({Shape::kPoints, kGuidePen, {{at[4], row}}});
  }
  fit();
  std::vector<std::string> labels;
  labels.reserve(boxes.size());
  for (const Box& box : boxes) labels.push_back(box.label);
  for (double row = 1; const std::string& label : short_names(labels, kLongestInALegend))
    shapes.push_back({Shape::kLeftText, kInkPen, {{x.min, --row + 0.42}}, 1, label});
}

void Chart::add_points(const std::string& label, std::size_t pen, std::vector<Point> points) {
  if (points.empty()) return;
  shapes.push_back({Shape::kPoints, pen, std::move(points)});
  if (!label.empty()) legend.push_back({label, pen});
}

std::vector<LegendKey> Chart::shown_legend() const {
  std::vector<std::string> labels;
  labels.reserve(legend.size());
  for (const LegendKey& key : legend) labels.push_back(key.label);
  labels = short_names(labels, kLongestInALegend);
  std::vector<LegendKey> keys = legend;
  for (std::size_t i = 0; i < keys.size(); ++i) keys[i].label = labels[i];
  return keys;
}

std::string Chart::small_print() const { return heading() + ". " + join(notes, " "); }

std::size_t Chart::legend_columns() const {
  std::size_t widest = 0;
  for (const LegendKey& key : shown_legend()) widest = std::max(widest, width_of(key.label));
  return std::clamp<std::size_t>(54 / (widest + 7), 1, 3);
}

double Chart::left_margin() const {
  std::size_t widest = 0;
  for (const Tick& tick : y.ticks) widest = std::max(widest, width_of(tick.text));
  return y.ticks.empty() ? 10 : std::min(20 + 4.6 * static_cast<double>(widest), 120.0);
}

Json chart_json(const Chart& chart) {
  constexpr std::array kMarks = {"area", "line", "points", "text", "left_text", "right_text"};
  Json json = {{"name", chart.name},       {"title", chart.title},
               {"subject", chart.subject}, {"x", axis_json(chart.x)},
               {"y", axis_json(chart.y)},  {"right", axis_json(chart.right)},
               {"height", chart.height},   {"notes", chart.notes},
               {"shapes", Json::array()},  {"legend", Json::array()}};
  for (const Shape& shape : chart.shapes) {
    Json points = Json::array();
    for (const Point& point : shape.points)
      points.push_back({short_number(point.x), short_number(point.y)});
    json["shapes"].push_back(
        {{"mark", kMarks.at(shape.mark)}, {"pen", shape.pen}, {"points", std::move(points)}});
    if (shape.mark == Shape::kArea) json["shapes"].back()["opacity"] = shape.opacity;
    if (!shape.text.empty()) json["shapes"].back()["text"] = shape.text;
  }
  for (const LegendKey& key : chart.shown_legend()) {
    json["legend"].push_back({{"label", key.label},
                              {"pen", key.pen},
                              {"has_line", key.has_line},
                              {"has_marker", key.has_marker}});
  }
  return json;
}

Json pens_json() {
  constexpr std::array kMarkers = {"circle", "square", "triangle-up", "diamond", "triangle-down"};
  Json json;
  for (const Pen& pen : pens()) {
    json.push_back({{"colour", fmt::format("#{:06x}", pen.colour)},
                    {"dashes", pen.dashes},
                    {"marker", kMarkers.at(pen.marker)},
                    {"is_filled", pen.is_filled}});
  }
  return json;
}

}  // namespace fvslab
