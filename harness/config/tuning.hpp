#pragma once

#include "harness/config/config.hpp"
#include "harness/config/sweep.hpp"

namespace fvslab {

/// A config with the key "tune". Its one entry's "sweep" is the space to search.
struct TuningConfig {
  Config training;  ///< Its entry has the solver's defaults, or for a command the space's centre.
  std::vector<GraphSource> test_sources;
  std::vector<Dimension> space;
  double budget = 0;
  bool budget_is_runs = false;  ///< Otherwise it is CPU seconds.
  std::string text;             ///< The config, without comments and layout.
  std::string entry_text;       ///< Its entry, without the sweep.
};

TuningConfig read_tuning_config(const Path& path);

}  // namespace fvslab
