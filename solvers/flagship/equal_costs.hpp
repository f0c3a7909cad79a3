#pragma once

#include <functional>
#include <optional>

#include "solvers/plugin.hpp"

namespace fvslab::flagship {

/// If all that may be removed costs the same, bypassing what must stay leaves a problem without
/// costs, which `solve` then gets. For an arc set, that is the line graph. Nothing, and no change
/// to the incumbent, if the costs differ or that graph would be much larger.
std::optional<Ending> solve_without_costs(const Task& task,
                                          const std::function<Ending(const Task&)>& solve);

}  // namespace fvslab::flagship
