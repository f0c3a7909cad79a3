#pragma once

#include "solvers/proofs/effort.hpp"
#include "solvers/proofs/problem.hpp"

// A clique here has two-way arcs between all its vertices, so a solution keeps at most one.

namespace fvslab::proofs {

/// Cliques, found greedily, that miss more than one vertex's worth of a fractional solution. They
/// include every two-way arc that it does not cover, unless the budget ends.
std::vector<VertexSet> uncovered_cliques(const Problem& problem, std::span<const double> values);

/// Cliques of two or more vertices that share none.
std::vector<VertexSet> disjoint_cliques(const Problem& problem);

/// Disjoint cliques of which a solution needs at least as many vertices as of these, and mostly
/// more. It goes on while that number grows, or until the turn is over.
std::vector<VertexSet> regrouped(const Problem& problem, std::vector<VertexSet> cliques,
                                 const Turn& turn);

}  // namespace fvslab::proofs
