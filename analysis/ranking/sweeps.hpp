#pragma once

#include "analysis/ranking/view.hpp"

namespace fvslab {

/// The mean of the settings that have two parameters at given levels.
struct HeatMap {
  struct Cell {
    std::string x;
    std::string y;
    double percent = 0;
  };

  std::string sweep;
  std::string x;  ///< The parameters' names.
  std::string y;
  std::vector<std::string> x_levels;
  std::vector<std::string> y_levels;
  std::vector<Cell> cells;
};

/// What an experiment's sweeps show. A run is measured by how many percent its size lies above the
/// mean of all the sweep's settings on the same instance and seed, so hard instances and lucky
/// seeds cancel out. A failed run counts as all vertices.
struct SweepViews {
  View ranking;
  View effects;  ///< The same measure for each level of each parameter.
  std::vector<HeatMap> heat_maps;
};

SweepViews sweep_views(const Evidence& evidence);

}  // namespace fvslab
