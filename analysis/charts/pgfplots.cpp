#include <fmt/format.h>

#include "analysis/charts/chart_files.hpp"
#include "analysis/render/document.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

std::string pgf_colour(const Pen& pen) {
  return fmt::format("color={{rgb,255:red,{};green,{};blue,{}}}", pen.colour >> 16,
                     pen.colour >> 8 & 0xff, pen.colour & 0xff);
}

std::string pgf_line(const Pen& pen) {
  std::string dashes;
  for (std::size_t i = 0; i < pen.dashes.size(); ++i)
    dashes += fmt::format("{} {}pt ", i % 2 == 0 ? "on" : "off", pen.dashes[i]);
  return "line width=0.7pt" + (dashes.empty() ? "" : ", dash pattern=" + dashes);
}

std::string pgf_marker(const Pen& pen) {
  constexpr std::array kOpen = {"o", "square", "triangle", "diamond", "triangle"};
  constexpr std::array kFilled = {"*", "square*", "triangle*", "diamond*", "triangle*"};
  return fmt::format("mark={}, mark size={}pt, mark options={{solid, line width=0.5pt{}}}",
                     (pen.is_filled ? kFilled : kOpen).at(pen.marker),
                     pen.marker <= Pen::kSquare ? 1.5 : 2.1,
                     pen.marker == Pen::kWedge ? ", rotate=180" : "");
}

/// TeX's numbers have few digits, so an axis that is short beside its values runs from 0 to 1. Its
/// ticks' texts still give the values.
bool is_too_short(const Axis& axis) {
  return axis.max - axis.min < 1e-3 * std::max(std::abs(axis.min), std::abs(axis.max));
}

std::string pgf_place(const Axis& axis, double value) {
  return fmt::format("{:.7g}", is_too_short(axis) ? axis.share_of(value) : axis.plotted(value));
}

/// In a list, PGF takes a comma for the end of an item, and three dots for a range.
std::string pgf_list_item(const std::string& text) {
  std::string item = "{";
  for (const char c : latex_text(text)) {
    const bool is_special = c == ',' || (c == '.' && item.ends_with('.'));
    item += is_special ? fmt::format("{{{}}}", c) : std::string(1, c);
  }
  return item + '}';
}

/// The ticks' places and their texts, as two lists.
std::pair<std::string, std::string> pgf_ticks(const Axis& axis, const Axis& placed_by) {
  std::vector<std::string> places;
  std::vector<std::string> texts;
  for (const Tick& tick : axis.ticks) {
    places.push_back(pgf_place(placed_by, tick.value));
    texts.push_back(pgf_list_item(tick.text));
  }
  return {join(places, ","), join(texts, ",")};
}

std::string pgf_axis(char name, const Axis& axis) {
  const auto [places, texts] = pgf_ticks(axis, axis);
  return fmt::format(
      "  {0}mode={1}, {0}min={2}, {0}max={3}, {0}label={{{4}}},\n  {0}tick={5}, "
      "{0}ticklabels={{{6}}},\n",
      name, axis.scale == Axis::kLog && !is_too_short(axis) ? "log" : "normal",
      pgf_place(axis, axis.min), pgf_place(axis, axis.max), latex_text(axis.title),
      places.empty() ? "\\empty" : '{' + places + '}', texts);
}

std::string pgf_right_axis(const Chart& chart) {
  if (chart.right.ticks.empty()) return "";
  const auto [places, texts] = pgf_ticks(chart.right, chart.y);
  return fmt::format(
      "  extra y ticks={{{}}}, extra y tick labels={{{}}},\n"
      "  extra y tick style={{grid=none, ytick pos=right, yticklabel pos=right}},\n"
      "  extra description/.code={{\\node[rotate=90, yshift=-33pt] at (1,0.5) {{{}}};}},\n",
      places, texts, latex_text(chart.right.title));
}

std::string pgf_shape(const Chart& chart, const Shape& shape) {
  std::vector<std::string> points;
  points.reserve(shape.points.size());
  for (const Point& point : shape.points)
    points.push_back(pgf_place(chart.x, point.x) + ',' + pgf_place(chart.y, point.y));
  if (shape.is_text()) {
    constexpr std::array kAnchors = {"center", "west", "east"};
    return fmt::format("\\node[font=\\scriptsize, anchor={}] at (axis cs:{}) {{{}}};\n",
                       kAnchors.at(shape.mark - Shape::kText), points.front(),
                       latex_text(shape.text));
  }
  const Pen& pen = pens()[shape.pen];
  std::string style = fmt::format("draw=none, fill, fill opacity={:.2f}", shape.opacity);
  if (shape.mark == Shape::kLine) style = pgf_line(pen);
  if (shape.mark == Shape::kPoints) style = "only marks, " + pgf_marker(pen);
  return fmt::format("\\addplot[forget plot, {}, {}]\n  coordinates {{({})}};\n", pgf_colour(pen),
                     style, join(points, ") ("));
}

constexpr std::string_view kPicture = R"(% Needs \usepackage{{pgfplots}}.
\noindent\begin{{minipage}}{{\linewidth}}\centering
\begin{{tikzpicture}}
\begin{{axis}}[
  scale only axis, width=\linewidth-{margins:.0f}pt, height={height:.0f}pt, font=\footnotesize,
  tick pos=left, tick align=outside, major tick length=2pt, scaled ticks=false,
  xlabel near ticks, ylabel near ticks, xminorticks=false, ymajorgrids={grid}, grid style={{black!12}},
{axes}  legend columns={columns}, legend cell align=left,
  legend style={{draw=none, fill=none, font=\scriptsize, at={{(0.5,0)}}, anchor=north,
    column sep=2pt, xshift={shift:.0f}pt, yshift=-26pt}}]
{shapes}\end{{axis}}
\end{{tikzpicture}}
\par{{\scriptsize\raggedright {small_print}\par}}
\end{{minipage}}%
)";

}  // namespace

std::string to_pgfplots(const Chart& chart) {
  std::string shapes;
  for (const Shape& shape : chart.shapes) shapes += pgf_shape(chart, shape);
  for (const LegendKey& key : chart.shown_legend()) {
    const Pen& pen = pens()[key.pen];
    shapes += fmt::format("\\addlegendimage{{{}, {}, {}}}\\addlegendentry{{{}}}\n", pgf_colour(pen),
                          key.has_line ? pgf_line(pen) : "only marks",
                          key.has_marker ? pgf_marker(pen) : "no marks", latex_text(key.label));
  }
  return fmt::format(
      kPicture, fmt::arg("margins", chart.left_margin() + chart.right_margin() + 8),
      fmt::arg("height", chart.height * 0.9),
      fmt::arg("axes", pgf_axis('x', chart.x) + pgf_axis('y', chart.y) + pgf_right_axis(chart)),
      fmt::arg("grid", !chart.y.is_list), fmt::arg("columns", chart.legend_columns()),
      fmt::arg("shift", (chart.right_margin() - chart.left_margin()) / 2),
      fmt::arg("shapes", shapes), fmt::arg("small_print", latex_text(chart.small_print())));
}

}  // namespace fvslab
