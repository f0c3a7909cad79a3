#pragma once

#include "datasets/formats/tables/table.hpp"

namespace fvslab {

/// The graph, if the table is far more likely an adjacency matrix than an edge list. If it may be
/// one but is not read so, `doubt` is set to a note that says so.
std::optional<NamedGraph> read_if_matrix(const Table& table, std::string& doubt);

}  // namespace fvslab
