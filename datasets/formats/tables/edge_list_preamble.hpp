#pragma once

#include "datasets/formats/graph_text.hpp"

namespace fvslab {

/// What the comments at the top of an edge list say, in the styles of SNAP and KONECT.
struct EdgeListComments {
  explicit EdgeListComments(const GraphText& input);

  bool declare_edge_list = false;
  std::size_t undirected_line = 0;
  std::size_t bipartite_line = 0;
  std::size_t count_line = 0;
  std::optional<std::uint64_t> arcs;
  std::optional<std::uint64_t> vertices;
};

}  // namespace fvslab
