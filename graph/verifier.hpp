#pragma once

#include <span>
#include <vector>

#include "graph/digraph.hpp"

namespace fvslab {

/// A cycle that is left when `removed` is taken from the graph, as its vertices in order; empty if
/// `removed` is a feedback vertex set. Throws std::invalid_argument if `removed` repeats a vertex
/// or holds one that the graph lacks.
///
/// No solver may call this: a fault shared by a solver and its check would go unseen.
std::vector<Vertex> find_remaining_cycle(const Digraph& graph, std::span<const Vertex> removed);

}  // namespace fvslab
