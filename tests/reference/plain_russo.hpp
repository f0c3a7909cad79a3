#pragma once

#include "solvers/plugin.hpp"

namespace fvslab::reference {

/// Algorithm 1 of Russo et al. at one temperature, from an empty DAG and with no ordering reset. It
/// keeps an array and tries every position for each vertex. Returns the final feedback set.
std::vector<Vertex> plain_russo_sa(const Digraph& graph, double temperature, std::uint64_t tests,
                                   Random random);

}  // namespace fvslab::reference
