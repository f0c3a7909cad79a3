#pragma once

#include <span>

#include "harness/run/graph_store.hpp"
#include "harness/worker/worker.hpp"

namespace fvslab {

struct PipelineHooks {
  /// May change a run's request. It is called from many threads.
  std::function<void(std::size_t position, RunRequest&)> prepare;
  /// Gets each verified record as its run ends, one at a time.
  std::function<void(std::size_t position, const RunRecord&)> keep;
};

/// Does the pending runs, one on each worker at a time, and shows progress. On each instance the
/// entries take turns. On an interrupt it returns early; the runs then under way are not kept.
void run_pipeline(const Experiment& experiment, std::span<const std::size_t> pending,
                  GraphStore& graphs, const Workers& workers, const PipelineHooks& hooks);

/// Does one run on a worker, verifies it, and fills in which run it was.
RunRecord execute_run(const Experiment& experiment, const RunId& id, const RunRequest& request,
                      const LoadedGraph& graph, const Worker& worker);

/// Calls `action` where oneTBB has one thread for each worker.
void with_worker_threads(const Workers& workers, const std::function<void()>& action);

/// The worker of the calling thread, inside with_worker_threads().
const Worker& own_worker(const Workers& workers);

}  // namespace fvslab
