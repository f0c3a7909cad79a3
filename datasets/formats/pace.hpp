#pragma once

#include <string>

#include "graph/digraph.hpp"

namespace fvslab {

/// PACE 2022: the header "n m 0", then one line of successors for each vertex.
std::string pace_text(const Digraph& graph);

}  // namespace fvslab
