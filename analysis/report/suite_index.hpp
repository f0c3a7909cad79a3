#pragma once

#include <span>

#include "analysis/papers/evidence.hpp"

namespace fvslab {

/// One experiment of a suite.
struct IndexEntry {
  std::string paper;  ///< Its heading; may be empty.
  std::string folder;
  std::vector<std::string> findings;
  std::string protocol;  ///< Empty if it was not run.

  static IndexEntry of(std::string paper, std::string folder, const Experiment& experiment,
                       const Evidence& evidence);
};

/// Writes index.html and index.md in `home`: for each paper, the verdicts on its tables and claims,
/// and a link to each report. Returns what to show on a terminal.
std::string write_index(const std::string& title, std::span<const IndexEntry> entries,
                        const Path& home);

}  // namespace fvslab
