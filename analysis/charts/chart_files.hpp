#pragma once

#include "analysis/charts/chart.hpp"
#include "support/files.hpp"

namespace fvslab {

/// A picture as wide as the line, with its small print, for \input. It needs pgfplots.
std::string to_pgfplots(const Chart& chart);

struct GnuplotScript {
  std::string text;  ///< It sets no terminal.
  std::string svg_terminal;
  std::string pdf_terminal;
};

GnuplotScript to_gnuplot(const Chart& chart);

/// Writes each chart into `folder` as NAME.svg, .pdf, .tex and .gp, and all as charts.json. Throws
/// InputError without gnuplot.
void write_charts(const std::vector<Chart>& charts, const Path& folder);

/// Removes the files of an earlier write_charts() unless they show just these charts.
void remove_stale_charts(const std::vector<Chart>& charts, const Path& folder);

}  // namespace fvslab
