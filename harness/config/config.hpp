#pragma once

#include "datasets/catalogue/catalogue.hpp"
#include "harness/config/targets.hpp"
#include "records/experiment.hpp"

namespace fvslab {

inline constexpr std::uint64_t kMaxRuns = 1'000'000;
inline constexpr std::uint64_t kMaxPlannedRuns = 50'000'000;
inline constexpr double kMinCpuSeconds = 1e-6;
inline constexpr double kMaxCpuSeconds = 1e8;
inline constexpr std::uint64_t kMaxWork = 1'000'000'000'000'000'000;
inline constexpr std::uint64_t kMinMemoryMb = 16;
inline constexpr std::uint64_t kMaxMemoryMb = 100'000'000;

/// A checked config file. Its graphs are found but not loaded, so the experiment has no instances.
struct Config {
  Experiment experiment;
  std::vector<GraphSource> sources;
  Targets targets;
  TargetFaults target_faults;
  bool skip_missing = false;
};

/// A graph that several patterns match is listed once. Listed again with another objective, it is
/// another instance, whose name says so.
std::vector<GraphSource> read_sources(const JsonInput& root, const JsonInput& list,
                                      const Path& base);

/// Refuses work limits by instance that leave one of these out.
void require_work_for(const std::vector<GraphSource>& sources, const std::vector<Entry>& entries,
                      const JsonInput& root);

/// What running and tuning share: the name, runs, seed and instances. It loads the plugins.
Config read_common_keys(const JsonInput& root, const Path& path);

/// Throws InputError with the place of the first fault.
Config read_config(const Path& path);

}  // namespace fvslab
