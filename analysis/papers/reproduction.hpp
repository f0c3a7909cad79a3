#pragma once

#include "analysis/evidence/evidence.hpp"
#include "analysis/papers/verdict.hpp"

namespace fvslab {

/// One algorithm on one row of a published table, beside our runs.
struct ComparedCell {
  std::string label;  ///< Empty where we do not run this algorithm.
  Figures paper;
  Figures ours;  ///< The min and max are of no more runs than the paper's.
  std::size_t runs = 0;
  std::size_t failed = 0;
  Judgement judgement;
  std::optional<std::size_t> runs_to_decide;
  Doubts doubts;
  Doubts obstacles;      ///< Those that stand in the way of a verdict.
  bool is_copy = false;  ///< An earlier row has its graph.
};

/// The mean among figures: "avg", or the "size" of a single run.
std::optional<double> mean_in(const Figures& figures);

/// From the best for the paper to the worst.
enum class Match { kMatches, kUndecided, kMisses };

/// Counts over the published means of the algorithms that a reading runs.
struct Tally {
  std::array<std::size_t, kVerdicts.size()> verdicts{};
  std::size_t within_margin = 0;  ///< The config's, whatever the verdict.
  std::size_t within_margin_or_better = 0;
  double gap_percent_sum = 0;  ///< Of distances from the published means.
  bool is_own = false;         ///< The column is the user's: the paper has no figure in it.

  std::size_t of(Verdict verdict) const { return verdicts.at(static_cast<std::size_t>(verdict)); }
  std::size_t means() const;
  std::size_t judged() const { return means() - of(Verdict::kNotRun); }
  double mean_gap_percent() const;
  /// A column misses if more than one mean in twenty is better or worse, and otherwise matches if
  /// most are reproduced.
  Match match() const;
  void add(const ComparedCell& cell, const Margin& margin);
};

/// A published table rebuilt under one reading.
struct Reproduction {
  std::string reading;
  std::vector<std::vector<ComparedCell>> cells;  ///< By the paper's row, then its algorithm.
  std::vector<Tally> tallies;                    ///< By algorithm.
  Tally total;

  const std::string& label_of(std::size_t algorithm) const {
    return cells.front()[algorithm].label;
  }
  bool runs_algorithm(std::size_t algorithm) const { return !label_of(algorithm).empty(); }
  bool has_verdicts(std::size_t algorithm) const {
    return runs_algorithm(algorithm) && !tallies[algorithm].is_own;
  }
};

std::vector<Reproduction> reproduce(const TableSpec& table, const Evidence& evidence);

/// Which reading the paper's numbers match, in words, with the counts of each column. A reading
/// matches if each column that it runs does.
std::string conclusion(const PublishedTable& paper, const std::vector<Reproduction>& reproductions);

}  // namespace fvslab
