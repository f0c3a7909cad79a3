#pragma once

#include "graph/digraph.hpp"

namespace fvslab::reference {

/// The size of a minimum feedback vertex set by GLPK's integer programming. It shares no code and
/// no library with the solvers.
std::size_t mip_optimum(const Digraph& graph);

}  // namespace fvslab::reference
