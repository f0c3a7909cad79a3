#pragma once

#include "solvers/plugin.hpp"
#include "solvers/reductions/rules.hpp"

// Greedy construction between reductions, as in Chapter 4 of Arhire's thesis.

namespace fvslab {

/// The two scores of Section 4.3. The vertex with the highest one is taken.
enum class Criterion {
  kProduct,      ///< Predecessors times successors.
  kTwoWayFirst,  ///< Two-way neighbours; ties by one-way predecessors times successors.
};

struct ConstructionSettings {
  ReductionSettings reductions;
  double heavy_after = 0;  ///< The share of arcs that is lost between heavy reductions.
};

/// Stage I (Algorithm 1): reduce, take the most promising vertex, and so on until nothing is left.
/// Returns a feedback vertex set in the order of taking. If the budget ends, it takes all the rest.
std::vector<Vertex> construct(const Digraph& graph, const ConstructionSettings& settings,
                              Criterion criterion, Random& random, Budget& budget);

/// Stage II (Algorithm 2): from the last to the first, keeps each vertex that closes no cycle.
void keep_redundant(const Digraph& graph, std::vector<Vertex>& solution, Budget& budget);

}  // namespace fvslab
