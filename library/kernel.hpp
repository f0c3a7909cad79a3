#pragma once

#include "library/fvslab.hpp"
#include "library/stage.hpp"

namespace fvslab {

/// What reduction rules leave of a graph, and the way back. The built-in rules and each plugin's
/// rule take turns until none edits the graph.
class Kernel {
 public:
  /// `rules` are single ones, as rules_named() gives them. Unless `ignores_limit`, the rule MC
  /// leaves most of the budget to the solver. Throws RuleFault.
  Kernel(const Digraph& graph, const std::vector<std::string>& rules, Budget& budget,
         bool ignores_limit = true);

  /// If the budget ended first, graph() is empty and its empty set lifts to a solution, but to no
  /// bound.
  bool finished() const { return !size_.was_stopped; }
  bool edited() const { return !lifts_.empty(); }
  KernelSize size(double cpu_seconds) const;
  const Digraph& graph() const { return rest_.graph; }
  /// Each vertex's number in the whole graph; kNoVertex for one that a rule has added.
  const std::vector<Vertex>& original() const { return rest_.original; }

  /// By how much the whole graph's optimum exceeds the kernel's.
  std::int64_t offset() const { return offset_; }
  /// What a size or a bound in the kernel is worth in the whole graph.
  std::uint64_t lifted_size(std::uint64_t size) const;
  /// From a solution of the kernel to one of the whole graph, of at most lifted_size() vertices, in
  /// ascending order. Throws RuleFault.
  std::vector<Vertex> lift(std::vector<Vertex> solution) const;
  /// Whether lift() does more than add a fixed set.
  bool folds() const { return folds_; }

  const std::map<std::string, RuleTally>& tallies() const { return tallies_; }

 private:
  /// Returns whether it has edited the graph.
  bool append(Stage stage);

  Subgraph rest_;
  KernelSize size_;
  bool folds_ = false;
  std::int64_t offset_ = 0;
  std::vector<decltype(Stage::lift)> lifts_;
  std::map<std::string, RuleTally> tallies_;
};

/// More edits than this for a graph show that rules undo what they have done.
inline std::uint64_t most_turns(const Digraph& graph) {
  return 1000 + 100 * (graph.vertex_count() + graph.arc_count());
}

}  // namespace fvslab
