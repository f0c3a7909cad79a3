#include "solvers/reductions/kernel.hpp"

#include "solvers/reductions/reducer.hpp"

namespace fvslab {
namespace {

std::optional<Subgraph> reduce(const Task& task, const ReductionSettings& settings) {
  Reducer reducer(task.graph, settings, task.budget);
  reducer.apply_all();
  for (const Vertex v : reducer.dropped()) task.incumbent.remove(v);
  task.incumbent.commit();
  if (task.budget.exhausted()) return std::nullopt;
  return reducer.graph().compacted(task.budget);
}

}  // namespace

Ending solve_on_kernel(const Task& task, const ReductionSettings& settings,
                       const std::function<Ending(const Task&)>& solve) {
  const std::optional<Subgraph> kernel = reduce(task, settings);
  if (!kernel) return Ending::kDone;
  if (kernel->original.empty()) return Ending::kOptimal;
  Incumbent incumbent(task.incumbent, kernel->original);
  return solve({kernel->graph, task.parameters, task.random, task.budget, incumbent});
}

}  // namespace fvslab
