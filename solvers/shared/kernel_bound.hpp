#pragma once

#include "solvers/reductions/kernel.hpp"

namespace fvslab {

/// As solve_on_kernel(), and a lower bound that `solve` reports is lifted too. The rules keep the
/// optimum, so the lifted solution is no farther from it than the kernel's is.
inline Ending bound_on_kernel(const Task& task, const ReductionSettings& settings,
                              const std::function<Ending(const Task&)>& solve) {
  std::size_t kernel_size = 0;
  std::size_t kernel_bound = 0;
  const Ending ending = solve_on_kernel(task, settings, [&](const Task& kernel) {
    const Ending kernel_ending = solve(kernel);
    kernel_size = kernel.incumbent.best_size();
    kernel_bound = kernel.incumbent.lower_bound();
    return kernel_ending;
  });
  if (kernel_bound > 0 && task.incumbent.best_size() + kernel_bound > kernel_size) {
    task.incumbent.prove_at_least(task.incumbent.best_size() + kernel_bound - kernel_size);
  }
  return ending;
}

}  // namespace fvslab
