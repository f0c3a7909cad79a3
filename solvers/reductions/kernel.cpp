#include "solvers/reductions/kernel.hpp"

#include "solvers/reductions/reducer.hpp"

namespace fvslab {

Ending solve_on_kernel(const Task& task, const ReductionSettings& settings,
                       const std::function<Ending(const Task&)>& solve, certificates::Writer* writer) {
  auto reducer = std::make_unique<Reducer>(task.graph, settings, task.budget, writer);
  reducer->apply_all();
  for (const Vertex v : reducer->kept()) task.incumbent.remove(v);
  Lifting lifting(reducer->folds(), task.graph.vertex_count(), task.incumbent);
  task.incumbent.commit();
  if (task.budget.exhausted()) return Ending::kDone;
  const std::optional<Subgraph> kernel = reducer->graph().compacted(task.budget);
  reducer.reset();  // The search needs its memory.
  if (!kernel) return Ending::kDone;
  if (kernel->original.empty()) return Ending::kOptimal;
  if (writer != nullptr) writer->rename(kernel->original);

  Incumbent incumbent(task.incumbent, kernel->original);
  incumbent.on_improvement([&](std::size_t) {
    for (const Vertex v : incumbent.changed()) lifting.notice(kernel->original[v]);
    lifting.settle();
  });
  // The current set now holds the whole kernel, and what the rules add to any solution of it.
  const std::size_t added = task.incumbent.size() - kernel->original.size();
  const Ending ending =
      solve({kernel->graph, task.parameters, task.random, task.budget, incumbent});
  if (incumbent.lower_bound() > 0) task.incumbent.prove_at_least(added + incumbent.lower_bound());
  return ending;
}

}  // namespace fvslab
