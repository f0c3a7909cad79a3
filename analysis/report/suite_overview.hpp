#pragma once

#include <span>

#include "analysis/papers/findings.hpp"

namespace fvslab {

/// A finding, and where in a suite it was made.
struct PlacedFinding {
  std::string paper;
  std::string folder;
  PaperFinding finding;
};

/// A row for each published table: whether it reproduces as printed, or under another reading, and
/// how sure that is. Columns of one table with unlike answers get a row each.
Grid overview_of_tables(std::span<const PlacedFinding> findings);

/// A row for each place in a paper that has claims. A claim counts once, however many folders judge
/// it.
Grid overview_of_claims(std::span<const PlacedFinding> findings);

}  // namespace fvslab
