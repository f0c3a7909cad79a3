#pragma once

#include "solvers/budget.hpp"
#include "solvers/proofs/inequality.hpp"
#include "support/random.hpp"

namespace fvslab::proofs {

struct Cut {
  Inequality inequality;
  std::vector<Row> summands;
  std::vector<Vertex> lowered;  ///< Those whose bound -x >= -1 is in the sum too.
};

/// Inequalities that `values` violate, the deepest first. Each is half the sum of some `rows` and
/// of bounds 0 <= x <= 1, rounded up (Caprara and Fischetti's {0, 1/2}-cuts). They cover odd cycles
/// of two-way arcs, and their like among cliques and longer cycles.
std::vector<Cut> zero_half_cuts(std::span<const Inequality> rows, std::span<const double> values,
                                Random& random, Budget& budget);

}  // namespace fvslab::proofs
