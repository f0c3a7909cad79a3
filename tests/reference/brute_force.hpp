#pragma once

#include <vector>

#include "graph/digraph.hpp"

namespace fvslab::reference {

/// reaches[u][v]: a path of at least one arc leads from u to v and avoids `removed`.
std::vector<std::vector<bool>> reachability(const Digraph& graph,
                                            const std::vector<Vertex>& removed = {});

bool is_feedback_set(const Digraph& graph, const std::vector<Vertex>& removed);

/// The size of a minimum feedback vertex set, from all subsets. For up to about 20 vertices.
std::size_t optimum(const Digraph& graph);

}  // namespace fvslab::reference
