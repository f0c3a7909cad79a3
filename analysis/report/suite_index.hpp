#pragma once

#include <span>

#include "analysis/papers/findings.hpp"

namespace fvslab {

/// One result folder of a suite.
struct IndexEntry {
  std::string paper;  ///< Its heading; may be empty.
  std::string folder;
  std::vector<PaperFinding> findings;
  std::string protocol;  ///< Empty if it was not run.

  static IndexEntry of(std::string paper, std::string folder, const Evidence& evidence);
  static IndexEntry not_run(std::string paper, std::string folder, std::string_view reason);
};

/// Among folders of one config, says "not run" once, and only of what none of them ran. Every other
/// finding stays, so that a disagreement shows.
void drop_false_gaps(std::span<IndexEntry> folders);

/// Writes index.html and index.md in `home`: an overview, and then for each paper what reproduces,
/// what does not and what is open, with a link to each report. Returns what to show on a terminal.
std::string write_index(const std::string& title, const std::string& description,
                        std::span<const IndexEntry> entries, const Path& home);

}  // namespace fvslab
