#pragma once

#include <string>

#include "graph/arc_sets.hpp"

namespace fvslab {

/// Whether anything costs other than 1.
bool has_costs(const Objective& objective);

/// Throws NoSolution, and std::invalid_argument for costs that do not fit the graph.
void require_a_solution(const Digraph& graph, const Objective& objective);

/// The objective as the one problem that solvers know, in which vertex i is item i. Unless it
/// `may_have_costs`, the objective must have none. Throws as checked_line_graph() does.
GraphWithCosts as_vertex_problem(const Digraph& graph, const Objective& objective,
                                 bool may_have_costs);

/// Throws InputError if it would take gigabytes.
Digraph checked_line_graph(const Digraph& graph);

/// Why the items are no solution; empty if they are one. No solver uses this code.
std::string fault_of_solution(const Digraph& graph, const Objective& objective,
                              std::span<const Vertex> items);

}  // namespace fvslab
