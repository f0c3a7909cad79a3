#pragma once

#include "datasets/formats/graph_text.hpp"

// One reader for each format. docs/formats.md defines them.

namespace fvslab {

using Reader = NamedGraph (*)(const GraphText&);

/// Reads a graph in the format that its content shows. Where two readings fit, it refuses, or notes
/// the other if one is far more likely. Both name the option that decides.
NamedGraph read_detected(const GraphText& input);

// A header "n m", perhaps under a title: counted_formats.cpp.
NamedGraph read_adjacency_from_1(const GraphText& input);
NamedGraph read_adjacency_from_0(const GraphText& input);
NamedGraph read_counted_arcs_from_1(const GraphText& input);
NamedGraph read_counted_arcs_from_0(const GraphText& input);

/// Moves past any title, and returns the numbers of such a header; none if there is no such line.
std::vector<std::uint64_t> take_counts(ContentLines& lines);

// edge_list.cpp.
NamedGraph read_edge_list(const GraphText& input);
/// An edge list or an adjacency matrix, whichever the table looks like.
NamedGraph read_table(const GraphText& input);

/// Whether comments or column names say that the text is an edge list.
bool declares_edge_list(const GraphText& input);

// named_lists.cpp.
NamedGraph read_named_adjacency(const GraphText& input);
NamedGraph read_sif(const GraphText& input);

/// Whether it starts with the three comments of NetworkX's write_adjlist.
bool has_networkx_preamble(const GraphText& input);

NamedGraph read_matrix(const GraphText& input);
NamedGraph read_pajek(const GraphText& input);
NamedGraph read_dimacs(const GraphText& input);
NamedGraph read_matrix_market(const GraphText& input);
NamedGraph read_graphml(const GraphText& input);
NamedGraph read_gml(const GraphText& input);
NamedGraph read_dot(const GraphText& input);

bool opens_like_pajek(const GraphText& input);
bool opens_like_dimacs(const GraphText& input);
void check_dot_limits(const GraphText& input);

}  // namespace fvslab
