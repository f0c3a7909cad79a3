#pragma once

#include "solvers/proofs/problem.hpp"

// A clique here has two-way arcs between all its vertices, so a solution keeps at most one.

namespace fvslab::proofs {

/// Cliques, found greedily, that miss more than one vertex's worth of a fractional solution. They
/// include every two-way arc that it does not cover, unless the budget ends.
std::vector<VertexSet> uncovered_cliques(const Problem& problem, std::span<const double> values);

/// Cliques of two or more vertices that share none.
std::vector<VertexSet> disjoint_cliques(const Problem& problem);

}  // namespace fvslab::proofs
