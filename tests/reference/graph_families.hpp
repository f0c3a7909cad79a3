#pragma once

#include <string_view>

#include "graph/digraph.hpp"

namespace fvslab::reference {

/// Graphs on which a careless reduction takes quadratic time.
struct GraphFamily {
  std::string_view name;
  std::vector<Arc> (*arcs)(Vertex size);  ///< A few times `size` of them.
};

std::span<const GraphFamily> graph_families();

enum class Numbering { kAsBuilt, kReversed, kShuffled };

Digraph member_of(const GraphFamily& family, Vertex size, Numbering numbering);

}  // namespace fvslab::reference
