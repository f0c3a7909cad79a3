#pragma once

#include <span>
#include <vector>

#include "graph/costs.hpp"

namespace fvslab {

/// A solution of least cost may hold any number of vertices that cost nothing. This drops those
/// that close no cycle. Its searches get shorter as such vertices get more, so that it stays quick;
/// among many thousands, a needless one may be left. The order of the rest is kept.
void drop_needless_free_vertices(const Digraph& graph, std::span<const Cost> costs,
                                 std::vector<Vertex>& solution);

}  // namespace fvslab
