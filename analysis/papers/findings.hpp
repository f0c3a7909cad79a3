#pragma once

#include "analysis/papers/claims.hpp"

namespace fvslab {

/// What one experiment's runs say about one thing that a paper states.
struct PaperFinding {
  FindingKind kind = FindingKind::kNotRun;
  std::string text;
  std::string subject;   ///< The same for every set of runs of one config, and unique within it.
  std::string readings;  ///< Of a table's column, in quotes. Empty for a claim.
};

/// A finding for each column of a published table under each reading, and for each claim.
/// Under a heading that names the `paper`, the tables' titles leave that name out.
std::vector<PaperFinding> findings_of(const Evidence& evidence, const std::string& paper);

}  // namespace fvslab
