#pragma once

#include "datasets/formats/graph_text.hpp"

// From the weights that a reader has met, or a table of costs, to a graph's Objective.

namespace fvslab {

/// Sets what is removed, and takes the costs that `input`, the graph's own file, has under the
/// cost_attribute.
void take_own_costs(NamedGraph& graph, const GraphText& input);

/// Sets the costs that `input` lists in a table. What it does not list costs 1.
void take_listed_costs(NamedGraph& graph, const GraphText& input);

/// The rows of such a table, for the vertices or arcs of `graph`: tables/cost_table.cpp.
Weights read_cost_table(const GraphText& input, const NamedGraph& graph, Notes& notes);

/// Notes what the user may expect to count, and does not: weights, and the repeats of an arc.
void note_what_does_not_count(NamedGraph& graph, const ReadOptions& options);

}  // namespace fvslab
