#pragma once

#include <span>
#include <string>

#include "analysis/papers/evidence.hpp"

namespace fvslab {

/// One experiment of a suite.
struct IndexEntry {
  std::string folder;
  std::string finding;
  std::string protocol;  ///< Empty if it was not run.

  static IndexEntry of(std::string folder, const std::vector<TableSpec>& tables,
                       const Evidence& evidence);
  static IndexEntry not_run(std::string folder, const std::string& reason) {
    return {std::move(folder), "Not run: " + reason};
  }
};

/// Writes index.html and index.md in `home`: a line of verdicts for each published table, and a
/// link to each report. Returns what to show on a terminal.
std::string write_index(const std::string& title, std::span<const IndexEntry> entries,
                        const Path& home);

}  // namespace fvslab
