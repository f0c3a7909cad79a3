#pragma once

#include "datasets/formats/tables/column_choice.hpp"
#include "datasets/formats/tables/edge_list_preamble.hpp"

namespace fvslab {

/// Looks over the arcs that were read from a table, as a person would. Returns what the user should
/// know, and throws InputError where arcs are clearly lost.
std::vector<std::string> check_edge_list(const Table& table, const EdgeListComments& comments,
                                         const ColumnChoice& choice, const NamedArcList& arcs);

}  // namespace fvslab
