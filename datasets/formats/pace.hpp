#pragma once

#include <string>

#include "graph/costs.hpp"

namespace fvslab {

/// PACE 2022: the header "n m 0", then one line of successors for each vertex.
std::string pace_text(const Digraph& graph);

/// The costs as fvslab-check takes them: by the numbers of pace_text(), in whole units.
std::string pace_costs_text(const Digraph& graph, const Objective& objective);

}  // namespace fvslab
