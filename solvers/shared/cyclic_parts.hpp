#pragma once

#include <functional>

#include "solvers/plugin.hpp"
#include "solvers/shared/subgraph.hpp"

namespace fvslab {

/// Splits the task's graph into strongly connected components, and commits the answer to the easy
/// ones: a vertex with a self-loop stays in the solution, and a complete component (a single vertex
/// is one) lets its dearest vertex go. Returns the other components; not all of them if the budget
/// ends. `on_easy` hears of each easy one that has a cycle.
std::vector<Subgraph> settle_easy_components(
    const Task& task, const std::function<void(std::span<const Vertex>)>& on_easy = {});

}  // namespace fvslab
