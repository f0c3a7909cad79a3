#pragma once

#include "analysis/charts/chart.hpp"
#include "analysis/evidence/study.hpp"
#include "analysis/ranking/sweeps.hpp"

// Which charts a result folder has. Each comes with the notes on how to read it; those on the
// protocol are the report's to add.

namespace fvslab {

/// The labels that charts of many solvers show.
struct Cast {
  Cast(const Experiment& experiment, const View& scores);

  std::size_t own = 0;               ///< The entry that the others are held against.
  std::vector<std::size_t> entries;  ///< The place of each is its pen.
  std::vector<std::string> notes;    ///< Says so, if some are left out.
};

/// Over all graphs: the runtime distribution, the gap against time, the performance profile, and
/// the user's own solver against each other one.
std::vector<Chart> whole_set_charts(const Study& results, const Cast& cast);

/// Sizes over time, final sizes and times to the target, where there is something to see.
std::vector<Chart> instance_charts(const Study& results, const Cast& cast, std::size_t instance);

/// Nothing for a figure that is a table.
std::vector<Chart> figure_charts(const FigureSpec& spec, const View& view, const Study& results);

std::vector<Chart> sweep_charts(const SweepViews& sweeps);

/// A cactus chart, and the times of the user's own solver against each other one's.
std::vector<Chart> solved_charts(const Evidence& evidence, const View& solved);

std::vector<Chart> kernel_charts(const Evidence& evidence, const View& totals);

/// A row for each setting that a race tried, if `folder` is that of a tuning.
View tuning_view(const Study& results, const Path& folder);
std::vector<Chart> tuning_charts(const View& history);

}  // namespace fvslab
