#pragma once

#include "records/time_use.hpp"

namespace fvslab {

inline constexpr int kBaselineVersion = 2;

struct RunCost {
  double cpu_seconds = 0;
  double peak_memory_mb = 0;
};

/// The runs of one label on one instance: by seed, the size, or nothing for a failed run.
struct BaselineCell {
  std::string instance;
  std::string label;
  std::map<std::uint64_t, std::optional<std::uint64_t>> runs;
  std::map<std::uint64_t, RunCost> costs;  ///< By seed. Version 1 has none.
};

/// As much of a result folder as a comparison needs.
struct Baseline {
  std::string name;
  std::string protocol;
  std::vector<std::string> cpu_models;
  std::vector<Entry> entries;
  std::vector<Instance> instances;
  std::vector<BaselineCell> cells;
  std::map<std::string, TimeUse> time_use;  ///< By label. Version 1 has none.
};

Baseline baseline_of(const Results& results);

/// From a result folder or a baseline file.
Baseline read_baseline(const Path& path);

void write_baseline(const Baseline& baseline, const Path& file);

}  // namespace fvslab
