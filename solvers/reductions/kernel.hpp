#pragma once

#include <functional>

#include "solvers/certificates/writer.hpp"
#include "solvers/plugin.hpp"
#include "solvers/reductions/rules.hpp"

namespace fvslab {

/// Reduces the task's graph and gives what is left, the kernel, to `solve`. Each solution of the
/// kernel is lifted to the task's incumbent as it is committed, and its bound at the end. `writer`
/// gets the steps of the rules, and then goes by the kernel's numbers.
Ending solve_on_kernel(const Task& task, const ReductionSettings& settings,
                       const std::function<Ending(const Task&)>& solve,
                       certificates::Writer* writer = nullptr);

}  // namespace fvslab
