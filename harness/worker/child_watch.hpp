#pragma once

// Holds a run's process to its limits, and sees how it ends.

#include <sys/types.h>

#include <atomic>
#include <memory>

#include "harness/process/usage_meter.hpp"
#include "harness/solve/run_outcome.hpp"
#include "records/limits.hpp"

namespace fvslab {

/// How a child ended. The figures include the processes that it started.
struct ChildExit {
  bool is_outside = false;  ///< The child is then our own supervisor, not the solver.
  bool ran_rules = false;   ///< That supervisor also ran reductions, which may have ended it.
  bool suspended = false;
  bool out_of_memory = false;
  int status = 0;
  double cpu_seconds = 0;
  double wall_seconds = 0;
  double peak_memory_mb = 0;
};

/// Counts the processes that a plugin starts, its helpers, against its limits. Construct it before
/// the run's process is forked.
class HelperWatch {
 public:
  HelperWatch(Limits limits, int graph_file);

  /// Their CPU time so far, in memory that the run's process shares.
  const std::atomic<double>* seconds() const { return seconds_.get(); }

  /// In the run's process, once the solver has returned: adds the time since the last look.
  void complete(RunOutcome& outcome) const;

  /// In the server: takes a look, and says how many seconds may pass before the next.
  double look(pid_t child, ChildExit& exit);

 private:
  Limits limits_;
  double memory_at_start_mb_ = 0;
  UsageMeter meter_;
  std::shared_ptr<std::atomic<double>> seconds_;
};

/// `helpers` may be null.
ChildExit await_end(pid_t child, HelperWatch* helpers);

}  // namespace fvslab
