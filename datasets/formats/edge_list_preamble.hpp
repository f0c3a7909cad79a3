#pragma once

#include "datasets/formats/fields.hpp"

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

/// The title and header lines of an edge list, and which columns matter.
struct EdgeListHeader {
  EdgeListHeader(const GraphText& input, FieldSplitter& splitter);

  std::size_t last_line = 0;  ///< Arcs start after it.
  bool names_the_ends = false;
  std::size_t tail = 0;
  std::size_t head = 1;
  std::optional<std::size_t> type;  ///< Gephi's column that says "Directed" or "Undirected".
};

}  // namespace fvslab
