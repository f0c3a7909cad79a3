#pragma once

#include "analysis/ranking/sweeps.hpp"

// The data of the report's charts, in the shapes that assets/charts.js declares.

namespace fvslab {

/// Nothing for a figure that is a table.
std::vector<Json> figure_charts(const FigureSpec& spec, const View& view, const Results& results);

std::vector<Json> sweep_charts(const SweepViews& sweeps);

/// The performance profile, and for each instance its convergence, box plots and times to target.
std::vector<Json> overview_charts(const Results& results, const View& scores);

}  // namespace fvslab
