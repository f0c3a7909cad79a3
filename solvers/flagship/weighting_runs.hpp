#pragma once

#include "solvers/flagship/elite.hpp"
#include "solvers/flagship/regions.hpp"
#include "solvers/flagship/weighting.hpp"

namespace fvslab::flagship {

/// Runs of the weighting, one after another. The first works on the component's best solution.
/// When a run is stuck, the next starts from elsewhere with new weights and a best solution of its
/// own. That one is seldom smaller, but often has a better part for the elite to take over.
class WeightingRuns {
 public:
  /// `elite` is that of the task's incumbent.
  WeightingRuns(const Task& task, Elite& elite, SplitArcs arcs);

  /// One short walk. If a new run is due, it starts from the current set of `elsewhere`.
  void walk(const Incumbent& elsewhere);

  bool goes_by_regions() const { return regions_.has_value(); }
  bool is_swamped() const { return weighting_->is_swamped(); }

 private:
  struct OwnBest {
    OwnBest(const Task& outer, const SplitArcs& arcs, const Incumbent& start);

    Incumbent solution;
    Task task;
    Elite elite;
  };

  Weighting::Pace pace() const {
    return regions_ ? Weighting::kForRegions : Weighting::kForWholeGraphs;
  }
  bool is_new_run_due() const;
  void start_anew(const Incumbent& start);

  Task task_;
  Elite& elite_;
  SplitArcs arcs_;
  std::optional<Regions> regions_;  ///< If they suit the graph, each walk stays in one.
  std::optional<OwnBest> own_;
  std::optional<Weighting> weighting_;
  std::size_t known_size_;  ///< Of the run's best solution, when the weighting last changed it.
  std::uint64_t walks_ = 0;
  std::uint64_t last_gain_ = 0;  ///< The walk of this run that found it.
};

}  // namespace fvslab::flagship
