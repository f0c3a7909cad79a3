#pragma once

#include "graph/digraph.hpp"
#include "records/run_record.hpp"

namespace fvslab {

/// What a run claims. Nothing in it is verified yet.
struct RunOutcome {
  Stop stop = Stop::kCompleted;
  Outcome outcome = Outcome::kValid;  ///< As far as is known before the solution is checked.
  std::string error;                  ///< Not empty when there is no solution.
  std::vector<Vertex> solution;
  double cpu_seconds = 0;
  double wall_seconds = 0;
  double peak_memory_mb = 0;
  double cpu_after_signal = 0;
  std::string stderr_tail;
  std::uint64_t work = 0;
  std::vector<TracePoint> trace;
  std::vector<SizeSample> samples;
  std::vector<std::uint64_t> ticks;
};

}  // namespace fvslab
