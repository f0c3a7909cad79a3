#include "solvers/reductions/kernel.hpp"

#include "solvers/reductions/reducer.hpp"

namespace fvslab {

Ending solve_on_kernel(const Task& task, const ReductionSettings& settings,
                       const std::function<Ending(const Task&)>& solve,
                       certificates::Writer* writer) {
  auto reducer =
      std::make_unique<Reducer>(task.graph, settings, task.budget, writer, task.incumbent.costs());
  reducer->apply_all();
  for (const Vertex v : reducer->kept()) task.incumbent.remove(v);
  Lifting lifting(reducer->folds(), task.graph.vertex_count(), task.incumbent);
  task.incumbent.commit();
  if (task.budget.exhausted()) return Ending::kDone;
  const std::optional<Subgraph> kernel = reducer->graph().compacted(task.budget);
  const std::size_t added = reducer->offset();
  std::vector<Cost> costs;
  if (kernel && !task.incumbent.costs().empty()) {
    for (const Vertex v : kernel->original) costs.push_back(reducer->cost(v));
  }
  reducer.reset();  // The search needs its memory.
  if (!kernel) return Ending::kDone;
  if (kernel->original.empty()) return Ending::kOptimal;
  if (writer != nullptr) writer->rename(kernel->original);

  Incumbent incumbent(task.incumbent, kernel->original, costs);
  incumbent.on_improvement([&](std::size_t) {
    for (const Vertex v : incumbent.changed()) lifting.notice(kernel->original[v]);
    lifting.settle();
  });
  const Ending ending =
      solve({kernel->graph, task.parameters, task.random, task.budget, incumbent});
  if (incumbent.lower_bound() > 0) task.incumbent.prove_at_least(added + incumbent.lower_bound());
  return ending;
}

}  // namespace fvslab
