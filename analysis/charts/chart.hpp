#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "support/json.hpp"

// The one description of a chart. It has only lines, areas, points and text, on axes whose ranges
// and ticks are settled, so Vega, gnuplot and PGFPlots all draw the same picture.

namespace fvslab {

struct Point {
  double x = 0;
  double y = 0;
};

struct Tick {
  double value = 0;
  std::string text;
};

struct Axis {
  /// kSymlog is logarithmic away from zero and linear near it: for gaps, which may be 0 or less.
  enum Scale : std::uint8_t { kLinear, kLog, kSymlog };
  static constexpr double kLinearPart = 0.1;

  std::string title;
  Scale scale = kLinear;
  double min = 0;
  double max = 0;
  std::vector<Tick> ticks;
  bool is_list = false;

  /// Sets the range and the ticks so that they cover these ends.
  void cover(double low, double high);
  /// Names at 0, 1, 2 and so on.
  void list(const std::vector<std::string>& names);
  /// A value for a tool that knows only linear and logarithmic axes.
  double plotted(double value) const;
  /// From 0 at `min` to 1 at `max`.
  double share_of(double value) const;
};

/// Dashes and markers tell the pens apart in grey.
struct Pen {
  enum Marker : std::uint8_t { kCircle, kSquare, kTriangle, kDiamond, kWedge };

  std::uint32_t colour = 0;
  std::vector<int> dashes;  ///< On and off, in points.
  Marker marker = kCircle;
  bool is_filled = false;
};

inline constexpr std::size_t kMostCurves = 10;
inline constexpr std::size_t kGuidePen = kMostCurves;
inline constexpr std::size_t kInkPen = kMostCurves + 1;
const std::vector<Pen>& pens();

struct Shape {
  /// The texts have their point at the middle, at the left end and at the right end.
  enum Mark : std::uint8_t { kArea, kLine, kPoints, kText, kLeftText, kRightText };

  Mark mark = kLine;
  std::size_t pen = 0;
  std::vector<Point> points;
  double opacity = 1;  ///< Of an area.
  std::string text;

  bool is_text() const { return mark >= kText; }
};

struct LegendKey {
  std::string label;
  std::size_t pen = 0;
  bool has_line = false;
  bool has_marker = true;
};

/// A label's values against x. If `low` is not empty, it and `high` bound a band.
struct Curve {
  std::string label;
  std::size_t pen = 0;
  std::vector<Point> points;
  std::vector<Point> low;
  std::vector<Point> high;
  bool is_steps = true;  ///< Each value holds until the next.
};

/// Whisker, box, middle, box and whisker. A value that too few runs reached is missing.
struct Box {
  std::string label;
  std::array<std::optional<double>, 5> values;
};

struct Chart {
  std::string name;     ///< Of its files.
  std::string title;    ///< Shared by charts that differ only in their subject.
  std::string subject;  ///< An instance or a label, if the chart is one of several.
  Axis x;
  Axis y;
  Axis right;  ///< A second reading of `y`, if it has ticks. They are placed by values of `y`.
  double height = 140;  ///< Of the plot, in points, at the width of one column.
  std::vector<Shape> shapes;
  std::vector<LegendKey> legend;
  std::vector<std::string> notes;

  /// Settles the axes that are not yet, around the shapes and these points.
  void fit(const std::vector<Point>& also = {});

  /// These fit the axes too. `level` is a height to mark, with its name.
  void draw_curves(const std::vector<Curve>& curves, const std::optional<Tick>& level = {});
  void draw_boxes(const std::vector<Box>& boxes);

  void add_points(const std::string& label, std::size_t pen, std::vector<Point> points);

  std::string heading() const { return subject.empty() ? title : title + ": " + subject; }
  /// The heading and the notes, which every file under charts/ carries.
  std::string small_print() const;
  /// With labels that fit.
  std::vector<LegendKey> shown_legend() const;
  std::size_t legend_columns() const;
  /// The room beside the plot for ticks and titles, in points.
  double left_margin() const;
  double right_margin() const { return right.ticks.empty() ? 10 : 40; }
};

/// A rectangle from two corners, as an area or as a closed line.
std::vector<Point> rectangle(Point from, Point to);

/// In the shape that assets/charts.js declares.
Json chart_json(const Chart& chart);
Json pens_json();

}  // namespace fvslab
