#pragma once

#include <array>
#include <functional>
#include <queue>

#include "solvers/certificates/writer.hpp"
#include "solvers/reductions/lifting.hpp"
#include "solvers/reductions/mutable_graph.hpp"
#include "solvers/reductions/rules.hpp"

namespace fvslab {

/// What one rule has done. A fold counts as one vertex taken and one kept.
struct RuleEffect {
  std::size_t taken = 0;  ///< Vertices put into the solution.
  std::size_t kept = 0;   ///< Vertices left out of it.
  std::int64_t arcs = 0;  ///< Arcs removed, less those added.
};

/// Applies reduction rules to a graph.
///
/// At every moment, any feedback vertex set of graph(), with taken() and the vertices that the
/// folds choose, is one of the original graph. So it can stop wherever the budget ends. Each rule
/// keeps the optimum.
///
/// Work on a hub, or on the whole graph, waits until the cheap work is done, and is paid from an
/// allowance that is linear in the graph's size. So no chain of such steps is quadratic.
class Reducer {
 public:
  /// A `certificate` gets the reason for each step. MC has none to give, and is then left out.
  /// With `costs`, one for each vertex, the graph must have a solution, and MC and crowns are left
  /// out.
  Reducer(const Digraph& graph, const ReductionSettings& settings, Budget& budget,
          certificates::Writer* certificate = nullptr, std::span<const Cost> costs = {});

  /// The rules that need only a vertex's degrees, until none applies.
  void apply_light();
  /// All the chosen rules, until none applies.
  void apply_all();

  /// Puts a vertex into the solution by the caller's choice, which no certificate covers.
  void take(Vertex v);

  /// `listener` hears of each vertex that has gained arcs.
  void on_growth(std::function<void(Vertex)> listener) { on_growth_ = std::move(listener); }

  const MutableGraph& graph() const { return graph_; }
  const std::vector<Vertex>& taken() const { return taken_; }
  const std::vector<Vertex>& kept() const { return kept_; }
  /// Empty unless a rule of RuleSet::folding() is in use.
  const Folds& folds() const { return folds_; }
  /// By how much the optimum exceeds that of graph().
  std::size_t offset() const { return offset_; }
  /// In graph(), where the rules may have changed it.
  Cost cost(Vertex v) const { return costs_.empty() ? 1 : costs_[v]; }
  const RuleEffect& effect_of(Rule rule) const { return effects_[static_cast<std::size_t>(rule)]; }

 private:
  bool uses(Rule rule) const { return settings_.rules.has(rule); }
  RuleEffect& effect(Rule rule) { return effects_[static_cast<std::size_t>(rule)]; }
  /// The last arguments are the reasons, as certificates::Writer takes them.
  void take(Vertex v, Rule rule, Vertices exchanges);
  void keep(Vertex v, Rule rule, std::span<const Vertices> cliques = {});
  /// These write no step.
  void settle_taken(Vertex v, Rule rule);
  void settle_kept(Vertex v, Rule rule);
  void erase_arc(Vertex tail, Vertex head, Rule rule);

  bool affords(std::size_t steps);
  bool affords_pass() { return affords(graph_.capacity() + graph_.arc_count()); }

  std::optional<Rule> degree_rule_for(Vertex v) const;
  void apply_degree_rules(Vertex v);
  void bypass_smallest_waiting();
  void apply_local();
  bool apply_neighbourhood_rules(Vertex v);
  bool check_hubs();
  bool recheck_around_growth();

  // In neighbourhood_rules.cpp. Each returns whether it changed the graph.
  bool apply_core(Vertex v);
  bool apply_domv(Vertex v);
  bool apply_dome(Vertex v);
  bool apply_dicliques(Vertex v);

  // In cover_rules.cpp.
  bool apply_cover_rules();
  bool apply_funnel(Vertex v);
  bool apply_twin(Vertex v);
  void fold(Fold pair, Vertices witnesses, Rule rule);

  // In cost_rules.cpp. They are for graphs with costs.
  bool can_stand_in(Vertices vertices, Vertex v) const;
  bool apply_extreme_cost(Vertex v);
  bool apply_cheap_side(Vertex v);
  void hand_cost_to_neighbours(Vertex v, Rule rule);
  bool apply_merges();
  void leave_open(Fold fold, Vertices witnesses, Rule rule);

  // In crown_rule.cpp.
  bool apply_crown();

  // In component_rules.cpp.
  bool apply_pie();
  bool apply_max_clique();
  bool solve_two_way_component(std::vector<Vertex>& members);

  ReductionSettings settings_;
  Budget& budget_;
  certificates::Writer* certificate_;
  MutableGraph graph_;
  std::vector<Cost> costs_;
  Cost offset_ = 0;
  WorkList unchecked_;  ///< Changed since the neighbourhood rules saw them.
  WorkList grown_;
  WorkList unchecked_hubs_;
  WorkList unchecked_for_cover_;
  using Waiting = std::pair<std::size_t, Vertex>;  ///< A costly bypass: neighbours, and vertex.
  std::priority_queue<Waiting, std::vector<Waiting>, std::greater<>> waiting_;
  std::size_t full_allowance_;
  std::size_t allowance_;
  std::vector<Vertex> doomed_;  ///< A copy of neighbours that a rule is about to part with.
  std::vector<bool> too_hard_;  ///< MC gave up on its component, and it has not changed since.
  double mc_budget_used_ = 0;
  std::function<void(Vertex)> on_growth_;
  std::vector<Vertex> taken_;
  std::vector<Vertex> kept_;
  Folds folds_;
  std::array<RuleEffect, kRuleCount> effects_{};
};

}  // namespace fvslab
