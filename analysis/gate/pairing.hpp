#pragma once

#include "analysis/evidence/contest.hpp"

namespace fvslab {

/// One label of the new side against one of the base, or against a paper's means.
struct Pairing {
  std::string name;
  Contest contest;
  std::size_t missing = 0;  ///< Runs of the base that the new side lacks.
  std::size_t failed = 0;   ///< Runs of the new side that have no valid solution.
  Measure measure = Measure::kSize;
  bool is_with_paper = false;
  std::set<std::string> worse_than_paper;  ///< By the verdict, which sees the runs behind a mean.
  Doubts wrong;                            ///< The new side's bounds that a solution contradicts.

  /// The sides of the contest.
  std::size_t fresh() const { return is_with_paper ? 0 : 1; }
  std::size_t base() const { return 1 - fresh(); }
  Doubts obstacles() const { return contest.obstacles(fresh(), base()); }
};

struct Pairings {
  std::vector<Pairing> labels;
  std::vector<std::string> warnings;  ///< Other than the contests' doubts.
  std::vector<std::string> limits;    ///< Those in force, in words.
};

/// Which labels to compare. With both empty, each of the base's meets its namesake.
struct LabelChoice {
  std::string base;
  std::string fresh;
};

/// Pairs runs by graph and seed. Throws InputError for unlike graphs or limits.
Pairings pair_runs(const Evidence& base, const Evidence& fresh, const LabelChoice& choice,
                   const std::vector<Measure>& measures = {Measure::kSize});

/// Pairs a published column's means with a label's, on the instances that both have.
Pairings pair_with_paper(const PublishedTable& paper, const Evidence& fresh,
                         const LabelChoice& choice);

}  // namespace fvslab
