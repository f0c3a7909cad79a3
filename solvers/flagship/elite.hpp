#pragma once

#include "solvers/plugin.hpp"
#include "solvers/shared/acyclic_set.hpp"
#include "solvers/shared/subgraph.hpp"

namespace fvslab::flagship {

/// The best solution of a component, which takes over the better parts of other solutions.
///
/// On a large graph an annealer is never at its best in all places at once. Call a vertex that only
/// the other solution keeps a guest, and one that only the elite keeps a host. Each guest conflicts
/// with some hosts. A matching of guests to hosts that cannot be extended shows k + 1 guests that
/// conflict with only k hosts (Hall's theorem), and exchanging them gains a vertex. Two-way arcs
/// are known conflicts; those on longer cycles are learnt when an exchange fails.
class Elite {
 public:
  /// The elite is the current set of the task's incumbent.
  Elite(const Task& task, const SplitArcs& arcs);

  /// Becomes the best solution of `other`, if that is smaller.
  void adopt_if_better(const Incumbent& other);

  /// Takes over each better part of the current set of `other` that it can find. That set
  /// must cut every two-way arc, but may leave longer cycles.
  void absorb(const Incumbent& other);

  void limit_searches(Vertex visits) { kept_.limit_searches(visits); }

 private:
  bool is_host(Vertex v) const { return !task_.incumbent.contains(v) && other_->contains(v); }
  void follow_incumbent();
  bool grow_tree(Vertex root);
  bool finds_free_host(Vertex guest, Vertex host);
  void augment(Vertex host);
  bool exchange();
  void learn_conflict(Vertex guest);

  Task task_;
  Digraph two_way_;
  AcyclicSet kept_;
  bool kept_is_stale_ = true;

  // The absorption in progress.
  const Incumbent* other_ = nullptr;
  std::vector<Vertex> mate_;
  std::vector<Vertex> learnt_;        ///< For a guest, a host on a longer cycle through it.
  std::vector<Vertex> reached_from_;  ///< For a host in the tree, the guest before it.
  std::vector<Vertex> guests_;        ///< The tree of alternating paths from one guest.
  std::vector<Vertex> hosts_;
  std::vector<Vertex> cycle_;
};

}  // namespace fvslab::flagship
