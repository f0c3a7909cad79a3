#pragma once

#include <array>
#include <functional>

#include "solvers/reductions/mutable_graph.hpp"
#include "solvers/reductions/rules.hpp"

namespace fvslab {

/// What one rule has done.
struct RuleEffect {
  std::size_t taken = 0;    ///< Vertices put into the solution.
  std::size_t dropped = 0;  ///< Vertices kept out of it.
  std::int64_t arcs = 0;    ///< Arcs removed, less those added.
};

/// Applies reduction rules to a graph.
///
/// At every moment, taken() plus any feedback vertex set of graph() is one of the original graph.
/// So it can stop wherever the budget ends. Each rule keeps the optimum.
class Reducer {
 public:
  Reducer(const Digraph& graph, const ReductionSettings& settings, Budget& budget);

  /// The rules that need only a vertex's degrees, until none applies.
  void apply_light();
  /// All the chosen rules, until none applies.
  void apply_all();

  /// Puts a vertex into the solution by the caller's choice.
  void take(Vertex v);

  /// `listener` hears of each vertex that has gained arcs.
  void on_growth(std::function<void(Vertex)> listener) { on_growth_ = std::move(listener); }

  const MutableGraph& graph() const { return graph_; }
  const std::vector<Vertex>& taken() const { return taken_; }
  const std::vector<Vertex>& dropped() const { return dropped_; }
  const RuleEffect& effect_of(Rule rule) const { return effects_[static_cast<std::size_t>(rule)]; }

 private:
  bool uses(Rule rule) const { return settings_.rules.has(rule); }
  RuleEffect& effect(Rule rule) { return effects_[static_cast<std::size_t>(rule)]; }
  void take(Vertex v, Rule rule);
  void drop(Vertex v, Rule rule);
  void erase_arc(Vertex tail, Vertex head, Rule rule);

  void apply_degree_rules(Vertex v);
  bool recheck_around_growth();

  // In neighbourhood_rules.cpp. Each returns whether it changed the graph.
  bool apply_core(Vertex v);
  bool apply_domv(Vertex v);
  bool apply_dome(Vertex v);
  bool apply_dicliques(Vertex v);

  // In component_rules.cpp.
  bool apply_pie();
  bool apply_max_clique();
  bool solve_two_way_component(std::vector<Vertex>& members);

  ReductionSettings settings_;
  Budget& budget_;
  MutableGraph graph_;
  WorkList unchecked_;  ///< Changed since the neighbourhood rules saw them.
  WorkList grown_;
  std::vector<bool> too_hard_;  ///< MC gave up on its component, and it has not changed since.
  double mc_budget_used_ = 0;
  std::function<void(Vertex)> on_growth_;
  std::vector<Vertex> taken_;
  std::vector<Vertex> dropped_;
  std::array<RuleEffect, kRuleCount> effects_{};
};

}  // namespace fvslab
