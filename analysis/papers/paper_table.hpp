#pragma once

#include "analysis/papers/reproduction.hpp"

namespace fvslab {

/// One algorithm's entries in the rows under a table, for one statistic.
struct Standing {
  // Instances on which the reference algorithm is better than this one, equal to it, or worse.
  std::size_t better = 0;
  std::size_t equal = 0;
  std::size_t worse = 0;
  /// Wilcoxon's test against the reference: by the plain normal approximation, as papers have it,
  /// but never below the exact value.
  double p_value = 1;
  std::size_t best = 0;    ///< Instances on which no algorithm is better.
  double gap_percent = 0;  ///< The sum, not the mean, of its gaps to each instance's best.
};

/// `sizes[instance][algorithm]`, with at least one instance.
std::vector<Standing> standings(const std::vector<std::vector<double>>& sizes,
                                std::size_t reference);

/// A published table beside our runs, in the forms that people read.
class PaperTable {
 public:
  PaperTable(const TableSpec& spec, const Evidence& evidence);

  std::string finding() const { return conclusion(paper_, reproductions_); }

  /// The finding and the counts, then one table for each reading, in the paper's layout, with the
  /// paper's mean and a verdict added to each algorithm.
  Document full() const;

  /// Means and verdicts only, with the readings side by side, and only what was run: for the page.
  Document means() const;
  /// The same with every reading, the counts and the finding: for a terminal.
  Document compact() const;

  /// One row for each reading and instance, with every figure of ours and of the paper.
  std::string csv() const;
  std::string json() const;

  /// Writes full(), csv() and json() under tables/ in `folder`.
  void write(const Path& folder) const;
  Path stem_in(const Path& folder) const { return folder / "tables" / Path(spec_.id).filename(); }

 private:
  Document frame() const;
  Grid start_grid(std::string caption) const;
  Grid reading_grid(const Reproduction& ours) const;
  Grid means_grid(const std::vector<Reproduction>& readings,
                  const std::string& verdict_heading) const;
  Grid tally_grid() const;
  /// By statistic, then algorithm: over the rows that have all figures, with ours where we ran.
  /// A min or max of fewer runs than the paper's is no such figure.
  std::map<std::string, std::vector<Standing>> standings_of(const Reproduction& ours) const;
  std::vector<Row> footer(const Reproduction& ours) const;

  const TableSpec& spec_;
  const PublishedTable& paper_;
  const Evidence& evidence_;
  std::vector<Reproduction> reproductions_;
};

}  // namespace fvslab
