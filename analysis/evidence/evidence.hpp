#pragma once

// The one way from records to conclusions. cmake/check_includes.cmake keeps every other shut.

#include "analysis/render/document.hpp"
#include "records/baseline.hpp"
#include "records/bounds.hpp"

namespace fvslab {

/// An experiment's sizes, with all that its records show against them. It describes; to conclude,
/// hold a Contest.
class Evidence {
 public:
  /// One label's runs on one instance. A failed run counts as all vertices, and one that an exact
  /// entry ended with no solution has no size.
  struct Cell {
    Sample sizes;
    std::vector<double> each_size;  ///< Empty where an old summary has only their statistics.
    std::size_t runs = 0;
    std::size_t failed = 0;
    double mean_cpu_seconds = 0;
    /// Of the runs that solved it in time, and that nothing contradicts.
    std::vector<double> seconds_to_solve;

    std::size_t without_solution() const { return source_.without_solution.size(); }
    bool is_wrong() const { return observed().contains(DoubtKind::kWrongBound); }
    /// The highest that these runs gave, right or wrong.
    std::optional<std::uint64_t> bound() const { return source_.highest_bound(); }
    std::optional<std::uint64_t> certified_bound() const { return source_.certified_bound; }
    const std::optional<MeanKernel>& kernel() const { return source_.kernel; }
    const Observed& observed() const { return source_.observed; }

   private:
    friend class Evidence;
    friend class Contest;
    BaselineCell source_;
  };

  /// `frame` has what else the config says of the runs.
  explicit Evidence(const Baseline& runs, Experiment frame = {});

  const Experiment& experiment() const { return experiment_; }
  const std::string& protocol() const { return protocol_; }
  /// Whether the entries' limits are the config's, which a cut may have lowered unrecorded.
  bool lacks_limits() const { return lacks_limits_; }
  std::optional<std::size_t> find_instance(const std::string& name) const;
  const Cell& cell(std::size_t instance, std::size_t entry) const {
    return cells_[instance * experiment_.entries.size() + entry];
  }
  std::size_t runs_of(std::size_t entry) const { return totals_[entry].runs; }
  std::size_t failures_of(std::size_t entry) const { return totals_[entry].failed; }
  /// Whether no run of it ended without a solution, so that its sizes are of all its runs.
  bool has_all_sizes(std::size_t entry) const { return totals_[entry].without_solution == 0; }
  bool is_wrong(std::size_t entry) const { return totals_[entry].is_wrong; }
  std::vector<std::size_t> all_entries() const;
  /// The seconds that an unsolved run counts as: the CPU limit, or with none the longest run.
  double longest_solve(std::size_t entry) const;

  const std::vector<std::size_t>& all_instances() const { return all_instances_; }
  std::vector<std::string> names_of(std::span<const std::size_t> instances) const;
  /// The first instance that is the same graph.
  std::size_t graph_of(std::size_t instance) const { return graphs_[instance]; }
  /// The instances on which each of these entries has a finished run.
  std::vector<std::size_t> common_instances(std::span<const std::size_t> entries,
                                            bool with_copies = false) const;

  /// The smallest valid solution in any run.
  std::optional<double> best_found(std::size_t instance) const { return best_found_[instance]; }
  /// What sizes are held against: the best known, or else the best found. Where every run failed it
  /// is 1, so that failing scores no more than any answer would have.
  double reference_size(std::size_t instance) const;
  /// The highest that is proved or certified, by the catalogue or a run, unless a solution
  /// contradicts it. A program's word is not among them.
  std::optional<std::uint64_t> lower_bound(std::size_t instance) const {
    return ranges_[instance].lower_bound();
  }
  bool is_certified(std::size_t instance) const { return ranges_[instance].is_certified(); }
  bool is_refuted(std::size_t instance, std::uint64_t bound) const {
    return !ranges_[instance].fault_of(bound, "").empty();
  }
  /// Each bound that a solution contradicts, and each certificate that failed, in words.
  std::vector<std::string> bound_faults() const;

  /// Those about the whole experiment, and about each label.
  const Doubts& doubts() const { return doubts_; }
  /// The first of those, and those about one entry on some instances.
  Doubts doubts(std::size_t entry, std::span<const std::size_t> instances) const;
  Doubts doubts(std::size_t entry) const { return doubts(entry, all_instances_); }

  /// For a doubt that only the caller can know of. It travels with every conclusion.
  void add(DoubtKind kind, const std::string& text);

  /// How the runs were made, and all that a reader must know before trusting them. `more` are the
  /// doubts of a document's own contests.
  Caveats caveats(const Doubts& more = {}) const;

 private:
  friend class Contest;

  struct Totals {
    std::size_t runs = 0;
    std::size_t failed = 0;
    std::size_t without_solution = 0;
    bool is_wrong = false;
  };

  void take(const BaselineCell& from, std::size_t instance, std::size_t entry);
  void share_solutions();
  void weigh_bounds();

  Experiment experiment_;
  bool is_summary_;
  bool lacks_limits_;
  std::string protocol_;
  std::vector<std::string> cpu_models_;
  std::map<std::string, std::size_t> instance_places_;
  std::vector<std::size_t> all_instances_;
  std::vector<std::size_t> graphs_;
  std::vector<Cell> cells_;
  std::vector<Totals> totals_;
  std::vector<std::optional<double>> best_found_;
  std::vector<OptimumRange> ranges_;
  Doubts general_;
  Doubts doubts_;
};

}  // namespace fvslab
