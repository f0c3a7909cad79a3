#pragma once

#include <string>

#include "graph/digraph.hpp"

namespace fvslab {

/// A hash that no numbering of the vertices changes, and no vertex without arcs. Graphs that differ
/// share it only if they look alike from every vertex.
std::string shape_checksum(const Digraph& graph);

std::uint64_t isolated_count(const Digraph& graph);

}  // namespace fvslab
