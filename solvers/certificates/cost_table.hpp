#pragma once

#include <string>

#include "graph/costs.hpp"

namespace fvslab {

/// The objective's costs as fvslab-check reads them: in whole units, with vertices counted from 1.
std::string cost_table(const Digraph& graph, const Objective& objective);

}  // namespace fvslab
