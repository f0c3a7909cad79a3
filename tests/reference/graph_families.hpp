#pragma once

#include <string_view>

#include "graph/digraph.hpp"
#include "support/random.hpp"

namespace fvslab::reference {

/// Graphs on which a careless reduction takes quadratic time.
struct GraphFamily {
  std::string_view name;
  std::vector<Arc> (*arcs)(Vertex size);  ///< A few times `size` of them.
};

std::span<const GraphFamily> graph_families();

enum class Numbering { kAsBuilt, kReversed, kShuffled };

Digraph member_of(const GraphFamily& family, Vertex size, Numbering numbering);

/// Sparse, and mostly two-way with a few one-way cycles, which is where a rule from the
/// vertex-cover problem could be fooled. Some have twins.
Digraph sparse_mixed_graph(Random& random);

}  // namespace fvslab::reference
