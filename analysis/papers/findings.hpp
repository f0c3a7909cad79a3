#pragma once

#include "analysis/papers/claims.hpp"
#include "analysis/papers/run_terms.hpp"

namespace fvslab {

/// What one experiment's runs say about one thing that a paper states.
struct PaperFinding {
  FindingKind kind = FindingKind::kNotRun;
  std::string text;
  std::string subject;  ///< The same for every set of runs of one config, and unique within it.
  RunTerms terms;       ///< Only of a column or a claim that was run.

  // If it is about a claim.
  std::string claim;
  std::string place;

  // If it is about a column of a table.
  std::string table;
  std::size_t table_columns = 0;  ///< How many algorithms the paper has in it.
  std::string algorithm;
  std::vector<std::string> readings;
  Tally tally;
};

/// A finding for each column of a published table under each reading, and for each claim.
/// Under a heading that names the `paper`, the tables' titles leave that name out.
std::vector<PaperFinding> findings_of(const Evidence& evidence, const std::string& paper);

}  // namespace fvslab
