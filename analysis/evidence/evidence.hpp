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
  /// One label's runs on one instance. A failed run counts as all vertices.
  struct Cell {
    Sample sizes;
    std::vector<double> each_size;  ///< Empty where an old summary has only their statistics.
    std::size_t failed = 0;
    double mean_cpu_seconds = 0;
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
  std::optional<std::size_t> find_instance(const std::string& name) const;
  const Cell& cell(std::size_t instance, std::size_t entry) const {
    return cells_[instance * experiment_.entries.size() + entry];
  }
  std::size_t runs_of(std::size_t entry) const { return totals_[entry].first; }
  std::size_t failures_of(std::size_t entry) const { return totals_[entry].second; }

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
  /// The highest of the catalogue and of all runs, unless a solution contradicts it.
  std::optional<std::uint64_t> lower_bound(std::size_t instance) const {
    return ranges_[instance].lower_bound();
  }
  /// Each bound that a solution contradicts, in words.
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

  void take(const BaselineCell& from, std::size_t instance, std::size_t entry);
  void weigh_bounds();

  Experiment experiment_;
  bool is_summary_;
  std::string protocol_;
  std::vector<std::string> cpu_models_;
  std::map<std::string, std::size_t> instance_places_;
  std::vector<std::size_t> all_instances_;
  std::vector<std::size_t> graphs_;
  std::vector<Cell> cells_;
  std::vector<std::pair<std::size_t, std::size_t>> totals_;
  std::vector<std::optional<double>> best_found_;
  std::vector<OptimumRange> ranges_;
  Doubts general_;
  Doubts doubts_;
};

}  // namespace fvslab
