#pragma once

#include "records/doubts.hpp"
#include "records/experiment.hpp"
#include "support/sample.hpp"

namespace fvslab {

class Results;
struct RunRecord;

inline constexpr int kBaselineVersion = 3;

/// A program that uses this much CPU time after the signal to stop has lingered.
inline constexpr double kLingerSeconds = 0.1;

struct RunCost {
  double cpu_seconds = 0;
  double peak_memory_mb = 0;
};

/// When a run that reached its target did so.
struct TargetTimes {
  double claimed = 0;
  double verified = 0;  ///< Later for an outside program, whose answer is checked at its end.
};

/// The mean of some runs' kernels, which differ only where a limit stopped the rules.
struct MeanKernel {
  double vertices = 0;
  double arcs = 0;
  double cpu_seconds = 0;
  bool was_stopped = false;  ///< In any of the runs.

  /// Nothing if no run has one. A failed run's does not count: its rules may be what failed.
  static std::optional<MeanKernel> of(const std::vector<const RunRecord*>& runs);
};

/// The runs of one label on one instance. Each map is by seed.
struct BaselineCell {
  std::string instance;
  std::string label;
  /// A run has no size if it failed, or is among `without_solution`.
  std::map<std::uint64_t, std::optional<std::uint64_t>> runs;
  std::map<std::uint64_t, RunCost> costs;  ///< Since version 2. All below is since version 3.
  std::map<std::uint64_t, std::uint64_t> bounds;
  Observed observed;
  std::set<std::uint64_t> without_solution;  ///< Those of an exact entry that reached a limit.
  std::map<std::uint64_t, double> solved;    ///< Their RunRecord::seconds_to_solve().
  bool lacks_start = false;                  ///< Those times leave out starting and reading.

  // A baseline file has none of these.
  std::map<std::uint64_t, TargetTimes> hits;
  std::optional<std::uint64_t> certified_bound;
  std::optional<MeanKernel> kernel;
  /// Of the valid runs, where an old summary.csv does not list them. `runs` then has the others.
  std::optional<Sample> unlisted;

  bool has_failed(std::uint64_t seed) const {
    return !runs.at(seed) && !without_solution.contains(seed);
  }
  /// A failed run has the worst size, and one that misses the target or the proof takes for ever.
  /// Throws InputError for a measure that was not kept.
  double value_of(std::uint64_t seed, Measure measure, std::uint64_t worst_size) const;
  double mean_cpu_seconds() const;  ///< Of the runs that did not fail.
  std::optional<std::uint64_t> highest_bound() const;
  /// Adds to `observed` what the runs show by themselves, whatever kind of file they are from.
  void observe(const Entry& entry);
};

/// As much of a result folder as any conclusion needs.
struct Baseline {
  std::string name;
  std::string protocol;
  std::vector<std::string> cpu_models;
  std::vector<Entry> entries;
  std::vector<Instance> instances;
  std::vector<BaselineCell> cells;
  bool is_summary = false;  ///< From a summary.csv, which has neither the seed nor all the limits.
  bool lacks_limits = false;  ///< Not even those on time and work, so the config's stand in.
};

Baseline baseline_of(const Results& results);

/// From a result folder or a baseline file.
Baseline read_baseline(const Path& path);

void write_baseline(const Baseline& baseline, const Path& file);

}  // namespace fvslab
