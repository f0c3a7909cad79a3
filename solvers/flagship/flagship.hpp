#pragma once

#include "solvers/plugin.hpp"

namespace fvslab::flagship {

/// The solver with its defaults, for a caller that makes proofs of its own. It needs a limit.
void search_without_proofs(const Digraph& graph, Random& random, Budget& budget, Incumbent& found);

}  // namespace fvslab::flagship
