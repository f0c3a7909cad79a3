#pragma once

#include "solvers/reductions/kernel.hpp"

namespace fvslab {

/// As solve_on_kernel(), and a lower bound that `solve` reports is lifted too.
inline Ending bound_on_kernel(const Task& task, const ReductionSettings& settings,
                              const std::function<Ending(const Task&)>& solve) {
  return solve_on_kernel(task, settings, [&](const Task& kernel) {
    // The current set now holds the whole kernel, and what the rules add to any solution of it.
    const std::size_t added = task.incumbent.size() - kernel.graph.vertex_count();
    const Ending ending = solve(kernel);
    const std::size_t bound = kernel.incumbent.lower_bound();
    if (bound > 0) task.incumbent.prove_at_least(added + bound);
    return ending;
  });
}

}  // namespace fvslab
