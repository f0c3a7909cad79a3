#pragma once

#include <sys/types.h>

#include <deque>
#include <optional>
#include <vector>

#include "harness/process/channel.hpp"
#include "harness/process/shared_graph.hpp"
#include "harness/worker/outcome_file.hpp"
#include "harness/worker/run_request.hpp"

namespace fvslab {

/// A small server process that forks one child for each run, one run at a time.
///
/// A child gives true CPU and memory figures, and a solver that crashes costs one run. Forking a
/// threaded process is unsafe and exec is slow, so construct workers before any thread is started,
/// and before graphs are loaded. However the harness ends, the server kills all that it started.
class Worker {
 public:
  /// Certificates go to the result folder `folder`.
  explicit Worker(const Experiment& experiment, const Path& folder = {});
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker();

  /// After an interrupt it returns at once, with Stop::kInterrupted. Throws if the harness or
  /// the machine fails.
  RunOutcome run(const RunRequest& request, const SharedGraph& graph) const;

 private:
  std::vector<std::optional<std::uint64_t>> memory_limits_;  ///< Of each entry.
  OutcomeFile outcome_file_;
  Channel channel_;
  pid_t server_ = -1;
};

using Workers = std::deque<Worker>;

Workers start_workers(const Experiment& experiment, std::size_t count, const Path& folder = {});

}  // namespace fvslab
