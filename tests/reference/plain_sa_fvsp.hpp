#pragma once

#include "solvers/plugin.hpp"

namespace fvslab::reference {

struct PlainSaSettings {
  bool nonuniform = false;
  bool accept_all = false;
  int max_fail = 10;
  std::uint64_t most_trials = Budget::kUnlimited;
};

struct PlainResult {
  std::vector<Vertex> best;  ///< In ascending order.
  std::uint64_t steps = 0;
};

/// Algorithms 1 and 2 of Tang et al. as printed, with Table 1's values, on a shifting array. It
/// draws random numbers in the same order as the real solvers, so the two must agree move for move.
PlainResult plain_sa_fvsp(const Digraph& graph, const PlainSaSettings& settings, Random random);

}  // namespace fvslab::reference
