#pragma once

#include "solvers/flagship/weighted_cycles.hpp"
#include "solvers/shared/acyclic_set.hpp"
#include "solvers/shared/subgraph.hpp"
#include "solvers/shared/work_list.hpp"

namespace fvslab::flagship {

/// A walk among sets that are one vertex smaller than the best solution, and so leave some cycles
/// open. It is the edge weighting of NuMVC (Cai, Su, Luo and Sattar, 2013), on cycles that it
/// learns as it meets them. A step takes a vertex of an open cycle, releases the vertex that cuts
/// the least weight, and adds weight to each cycle that is still open.
class Weighting {
 public:
  struct Pace {
    WeightedCycles::FirstWeights first_weights;
    /// A walk that looked for cycles only when no known one was open would stray among unknown
    /// ones.
    std::uint64_t steps_between_looks;
  };
  static constexpr Pace kForWholeGraphs{{1000, 300}, 2000};
  static constexpr Pace kForRegions{{300, 50}, 250};

  /// Starts from the task's incumbent, and leaves that alone. The graph has no self-loop.
  Weighting(const Task& task, const SplitArcs& arcs, Pace pace = kForWholeGraphs);

  /// Moves to the current set of the task's incumbent, and keeps the weights. Given a region, it
  /// then releases only vertices that are in it, or that it has taken.
  void return_to_incumbent(std::span<const Vertex> region = {});

  /// Walks for about this much work.
  void walk(std::uint64_t work);

  /// Its best set is a solution. Its current one is not.
  const Incumbent& found() const { return set_; }

  /// The current set, and an end of each open two-way arc. Longer cycles may be left.
  const Incumbent& patched();

  bool is_swamped() const { return cycles_.is_swamped(); }

 private:
  void release_cheapest();
  void look_for_cycles();

  Task task_;
  Pace pace_;
  Incumbent set_;
  Incumbent patched_;
  WeightedCycles cycles_;
  AcyclicSet kept_;  ///< The vertices outside the set, apart from those in `moved_`.
  WorkList moved_;
  std::uint64_t steps_ = 0;
  std::vector<Vertex> returning_;
  std::vector<Vertex> cycle_;
};

}  // namespace fvslab::flagship
