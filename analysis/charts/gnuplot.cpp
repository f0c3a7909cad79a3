#include <fmt/format.h>

#include "analysis/charts/chart_files.hpp"
#include "analysis/render/document.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

// In points. The width is that of a column in a two-column paper.
constexpr double kPictureWidth = 240;
constexpr double kAboveThePlot = 6;
constexpr double kBelowThePlot = 28;
constexpr double kLegendRow = 10;
constexpr double kSmallPrintRow = 7.5;
constexpr std::size_t kSmallPrintWidth = 76;

/// Gnuplot runs what stands in backquotes, even within a string, so all but plain characters are
/// written as octal codes. So is a digit after a code, which would be read as a part of it.
std::string gnuplot_text(std::string_view raw) {
  const std::string text = printable(raw);
  std::string out = "\"";
  bool follows_code = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const unsigned char c = text[i];
    const bool is_plain = c >= 0x80 || std::isalpha(c) != 0 ||
                          (std::isdigit(c) != 0 && !follows_code) ||
                          std::string_view(" .,:;-+=/()").find(text[i]) != std::string_view::npos;
    follows_code = !is_plain;
    // Its SVG has "&#x" and "]]>" as they stand, so there the two variables are XML's own codes.
    if (text.compare(i, 3, "&#x") == 0) {
      out += "\".ampersand.\"";
    } else if (i >= 2 && text.compare(i - 2, 3, "]]>") == 0) {
      out += "\".greater.\"";
    } else {
      out += is_plain ? text.substr(i, 1) : fmt::format("\\{:03o}", c);
    }
  }
  return out + '"';
}

std::string gnuplot_axis(std::string_view name, const Axis& axis, const Axis& placed_by) {
  std::vector<std::string> ticks;
  for (const Tick& tick : axis.ticks) {
    std::string format;
    for (const char c : tick.text) format.append(c == '%' ? 2 : 1, c);
    ticks.push_back(fmt::format("{} {:.15g}", gnuplot_text(format), placed_by.plotted(tick.value)));
  }
  std::string text = placed_by.scale == Axis::kLog ? fmt::format("set logscale {}\n", name) : "";
  text += fmt::format("set {0}range [{1:.15g}:{2:.15g}]\nunset m{0}tics\n", name,
                      placed_by.plotted(placed_by.min), placed_by.plotted(placed_by.max));
  if (ticks.empty()) return text + fmt::format("unset {}tics\n", name);
  return text + fmt::format("set {}tics nomirror out offset {} scale 0.4 ({})\n", name,
                            name == "x" ? "0,0.6-0.3*zoom" : "0,0", join(ticks));
}

std::string gnuplot_colour(const Pen& pen) { return fmt::format("lc rgb '#{:06x}'", pen.colour); }

std::string gnuplot_line(const Pen& pen) {
  std::vector<std::string> dashes;
  dashes.reserve(pen.dashes.size());
  for (const int length : pen.dashes) dashes.push_back(std::to_string(2 * length));
  return fmt::format("{} lw 1.1 dt {}", gnuplot_colour(pen),
                     dashes.empty() ? "solid" : '(' + join(dashes) + ')');
}

std::string gnuplot_marker(const Pen& pen) {
  constexpr std::array kOpenTypes = {6, 4, 8, 12, 10};
  return fmt::format("{} pt {} ps 0.5*zoom", gnuplot_colour(pen),
                     kOpenTypes.at(pen.marker) + (pen.is_filled ? 1 : 0));
}

std::string gnuplot_style(const Shape& shape) {
  const Pen& pen = pens()[shape.pen];
  if (shape.mark == Shape::kLine) return "lines " + gnuplot_line(pen);
  if (shape.mark == Shape::kPoints) return "points " + gnuplot_marker(pen);
  return fmt::format("filledcurves closed fs transparent solid {:.2f} noborder {}", shape.opacity,
                     gnuplot_colour(pen));
}

std::string gnuplot_shapes(const Chart& chart) {
  std::string text;
  std::vector<std::string> plots;
  for (const Shape& shape : chart.shapes) {
    std::string data;
    for (const Point& point : shape.points)
      data += fmt::format("{:.15g}, {:.15g}\n", chart.x.plotted(point.x), chart.y.plotted(point.y));
    if (shape.is_text()) {
      constexpr std::array kSides = {"center", "left offset 0.6,0", "right offset -0.6,0"};
      text += fmt::format("set label {} front {} font ',7' at {}", gnuplot_text(shape.text),
                          kSides.at(shape.mark - Shape::kText), data);
      continue;
    }
    text += fmt::format("$shape{} << END\n{}END\n", plots.size(), data);
    plots.push_back(fmt::format("$shape{} with {}", plots.size(), gnuplot_style(shape)));
  }
  if (plots.empty()) plots.emplace_back("keyentry");
  return fmt::format("{}plot {}\n", text, join(plots, ", \\\n  "));
}

}  // namespace

GnuplotScript to_gnuplot(const Chart& chart) {
  const std::vector<std::string> small_print = wrapped_lines(chart.small_print(), kSmallPrintWidth);
  const std::size_t columns = chart.legend_columns();
  const std::size_t legend_rows = (chart.legend.size() + columns - 1) / columns;
  const double plot_end = kAboveThePlot + chart.height;
  const double legend_end =
      plot_end + kBelowThePlot + kLegendRow * static_cast<double>(legend_rows);
  const double height = legend_end + kSmallPrintRow * static_cast<double>(small_print.size()) + 6;
  // Gnuplot's own layout guesses at the width of text, so everything is placed from the top left.
  const auto at = [&](double x, double y) {
    return fmt::format("screen {:.4f}, screen {:.4f}", x / kPictureWidth, 1 - y / height);
  };

  std::string text = fmt::format(
      "if (!exists('zoom')) {{ zoom = 1; ampersand = '&'; greater = '>' }}\n"
      "set datafile separator comma\nunset key\nset border lw 0.6\nset grid ytics lt 1 lw 0.4 lc "
      "rgb '#e2e2e2'\n"
      "set lmargin at screen {:.4f}\nset rmargin at screen {:.4f}\nset tmargin at screen "
      "{:.4f}\nset bmargin at screen {:.4f}\n",
      chart.left_margin() / kPictureWidth, 1 - chart.right_margin() / kPictureWidth,
      1 - kAboveThePlot / height, 1 - plot_end / height);
  if (chart.y.is_list) text += "unset grid\n";
  text += gnuplot_axis("x", chart.x, chart.x) + gnuplot_axis("y", chart.y, chart.y);
  const auto add_label = [&](std::string_view words, double x, double y, std::string_view style) {
    text += fmt::format("set label {} at {} {}\n", gnuplot_text(words), at(x, y), style);
  };
  const double middle = kAboveThePlot + chart.height / 2;
  add_label(chart.x.title, (chart.left_margin() + kPictureWidth - chart.right_margin()) / 2,
            plot_end + 20, "center");
  add_label(chart.y.title, 6, middle, "center rotate by 90");
  if (!chart.right.ticks.empty()) {
    text += gnuplot_axis("y2", chart.right, chart.y);
    add_label(chart.right.title, kPictureWidth - 7, middle, "center rotate by 90");
  }
  const std::vector<LegendKey> legend = chart.shown_legend();
  for (std::size_t i = 0; i < legend.size(); ++i) {
    const LegendKey& key = legend[i];
    const std::size_t row = i / columns;
    const double x =
        6 + (kPictureWidth - 8) * static_cast<double>(i % columns) / static_cast<double>(columns);
    const double y = plot_end + kBelowThePlot + kLegendRow * (static_cast<double>(row) + 0.4);
    const Pen& pen = pens()[key.pen];
    if (key.has_line)
      text += fmt::format("set arrow from {} to {} nohead {}\n", at(x, y), at(x + 20, y),
                          gnuplot_line(pen));
    if (key.has_marker) add_label("", x + 10, y, "front point " + gnuplot_marker(pen));
    add_label(key.label, x + 23, y, "left font ',7'");
  }
  for (double y = legend_end; const std::string& line : small_print)
    add_label(line, 3, (y += kSmallPrintRow) - 1, "left font ',6' tc rgb '#333333'");

  const std::string start = "set encoding utf8; set terminal";
  return {text + gnuplot_shapes(chart),
          fmt::format("{} svg size {},{:.0f} noenhanced font 'Helvetica,8' fontscale 2 linewidth 2 "
                      "dashlength 1 background 'white'; zoom = 2; "
                      "ampersand = '&#x26;'; greater = '&#x3e;'",
                      start, 2 * kPictureWidth, 2 * height),
          fmt::format("{} pdfcairo size {:.3f}in,{:.3f}in noenhanced font 'Helvetica,8' fontscale "
                      "0.75 linewidth 1.3",
                      start, kPictureWidth / 72, height / 72)};
}

}  // namespace fvslab
