#pragma once

#include "analysis/papers/evidence.hpp"

namespace fvslab {

enum class FindingKind { kReproduces, kDoesNot, kUndecided, kNotRun };

/// What one experiment's runs say about one thing that a paper states.
struct PaperFinding {
  FindingKind kind = FindingKind::kNotRun;
  std::string text;
  std::string subject;   ///< The same for every set of runs of one config, and unique within it.
  std::string readings;  ///< Of a table's column, in quotes. Empty for a claim.
};

/// A finding for each column of a published table under each reading, and for each claim.
std::vector<PaperFinding> findings_of(const Experiment& experiment, const Evidence& evidence);

}  // namespace fvslab
