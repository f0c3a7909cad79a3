#pragma once

#include "analysis/papers/reproduction.hpp"

namespace fvslab {

/// How the runs behind one finding differ from the paper's. A folder's protocol says more than
/// that: it is also cut by what this finding does not rest on, such as another reading's solver.
struct RunTerms {
  std::vector<std::string> cuts;   ///< Each way in which they are fewer or shorter.
  std::vector<std::string> notes;  ///< What else could change the finding.
  std::size_t whole_cells = 0;     ///< The graphs that had all of the paper's runs and time.
  bool has_less_time = false;      ///< Or may have, where that is not recorded.
  bool is_at_papers_speed = false;

  /// The cuts, or that there are none, and then the notes.
  std::vector<std::string> parts() const;
};

/// For a column that has runs.
RunTerms terms_of_column(const PublishedTable& paper, const Reproduction& ours,
                         std::size_t algorithm, const Evidence& evidence);

RunTerms terms_of_claim(const ClaimSpec& claim, const Evidence& evidence);

}  // namespace fvslab
