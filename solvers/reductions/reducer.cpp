// The work lists, and the rules of Levy and Low (1988).

#include "solvers/reductions/reducer.hpp"

namespace fvslab {

Reducer::Reducer(const Digraph& graph, const ReductionSettings& settings, Budget& budget)
    : settings_(settings),
      budget_(budget),
      graph_(graph, budget),
      unchecked_(graph.vertex_count()),
      grown_(graph.vertex_count()),
      too_hard_(graph.vertex_count()) {}

void Reducer::apply_light() {
  while (!graph_.changed().empty() && budget_.spend()) {
    const Vertex v = graph_.changed().pop();
    if (!graph_.contains(v)) continue;
    unchecked_.push(v);
    too_hard_[v] = false;
    apply_degree_rules(v);
  }
  while (!graph_.grown().empty()) {
    const Vertex v = graph_.grown().pop();
    if (!graph_.contains(v)) continue;
    grown_.push(v);
    if (on_growth_) on_growth_(v);
  }
}

void Reducer::apply_all() {
  do {
    apply_light();
    recheck_around_growth();
    while (!unchecked_.empty() && budget_.spend()) {
      const Vertex v = unchecked_.pop();
      if (!graph_.contains(v) || graph_.has_loop(v)) continue;
      if (apply_core(v) || apply_domv(v) || apply_dome(v) || apply_dicliques(v)) apply_light();
    }
  } while (!budget_.exhausted() && (recheck_around_growth() || apply_pie() || apply_max_clique()));
}

/// A new arc can make a rule apply to a neighbour of its ends, which itself has not changed.
bool Reducer::recheck_around_growth() {
  while (!grown_.empty()) {
    const Vertex v = grown_.pop();
    if (!budget_.spend(graph_.neighbour_count(v))) return false;
    for (const Vertices neighbours : {graph_.in(v), graph_.out(v), graph_.two_way(v)}) {
      for (const Vertex u : neighbours) unchecked_.push(u);
    }
  }
  return !unchecked_.empty();
}

void Reducer::apply_degree_rules(Vertex v) {
  if (graph_.has_loop(v)) {
    if (uses(Rule::kSelfLoop)) take(v, Rule::kSelfLoop);
    return;
  }
  const std::size_t in = graph_.in(v).size() + graph_.two_way(v).size();
  const std::size_t out = graph_.out(v).size() + graph_.two_way(v).size();
  if (in == 0 && uses(Rule::kIn0)) return drop(v, Rule::kIn0);
  if (out == 0 && uses(Rule::kOut0)) return drop(v, Rule::kOut0);
  if (in == 1 && uses(Rule::kIn1)) return drop(v, Rule::kIn1);
  if (out == 1 && uses(Rule::kOut1)) return drop(v, Rule::kOut1);
}

void Reducer::take(Vertex v) {
  budget_.spend(graph_.neighbour_count(v));
  graph_.remove(v);
  taken_.push_back(v);
}

void Reducer::take(Vertex v, Rule rule) {
  const std::size_t arcs = graph_.arc_count();
  take(v);
  ++effect(rule).taken;
  effect(rule).arcs += static_cast<std::int64_t>(arcs - graph_.arc_count());
}

void Reducer::drop(Vertex v, Rule rule) {
  const std::size_t arcs = graph_.arc_count();
  budget_.spend(graph_.neighbour_count(v));
  graph_.bypass(v);
  dropped_.push_back(v);
  ++effect(rule).dropped;
  effect(rule).arcs += static_cast<std::int64_t>(arcs - graph_.arc_count());
}

void Reducer::erase_arc(Vertex tail, Vertex head, Rule rule) {
  graph_.erase_one_way(tail, head);
  ++effect(rule).arcs;
}

}  // namespace fvslab
