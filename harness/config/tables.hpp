#pragma once

#include <set>

#include "datasets/catalogue/catalogue.hpp"
#include "records/experiment.hpp"
#include "support/json_input.hpp"

namespace fvslab {

/// The names of the files that every result folder may have.
inline std::set<std::string> reserved_ids() {
  return {"summary", "scores", "sweeps", "sweep-effects", "claims"};
}

/// An id becomes a file name, so it may hold nothing that a path would interpret.
std::string read_id(const JsonInput& input, std::set<std::string>& taken);

/// A config's "tables", each with its published figures.
std::vector<TableSpec> read_tables(const JsonInput& list, const std::vector<std::string>& labels,
                                   const Path& base);

/// A config's "published": tables with only the chosen algorithms.
std::vector<PublishedTable> read_published_columns(const JsonInput& list,
                                                   const std::vector<GraphSource>& sources,
                                                   const Path& base);

}  // namespace fvslab
