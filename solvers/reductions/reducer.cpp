// The work lists, and the rules of Levy and Low (1988).

#include "solvers/reductions/reducer.hpp"

namespace fvslab {
namespace {

constexpr std::size_t kAllowedPasses = 256;
constexpr std::size_t kMostCheapNeighbours = 256;
/// A bypass hands all its arcs on, so a chain of them would copy a list again at each link.
constexpr std::size_t kMostCheaplyBypassed = 32;
constexpr std::size_t kWorkOfMovingAnArc = 16;

}  // namespace

Reducer::Reducer(const Digraph& graph, const ReductionSettings& settings, Budget& budget,
                 certificates::Writer* certificate, std::span<const Cost> costs)
    : settings_(settings),
      budget_(budget),
      certificate_(certificate),
      graph_(graph, budget),
      costs_(costs.begin(), costs.end()),
      unchecked_(graph.vertex_count()),
      grown_(graph.vertex_count()),
      unchecked_hubs_(graph.vertex_count()),
      unchecked_for_cover_(graph.vertex_count()),
      full_allowance_(kAllowedPasses * (graph.vertex_count() + graph.arc_count())),
      allowance_(full_allowance_),
      too_hard_(graph.vertex_count()) {
  if (certificate_ != nullptr) settings_.rules.set({Rule::kMaxClique}, false);
  if (!costs_.empty()) settings_.rules.set({Rule::kMaxClique, Rule::kCrown}, false);
}

bool Reducer::affords(std::size_t steps) {
  if (steps > allowance_) return false;
  allowance_ -= steps;
  return true;
}

void Reducer::apply_light() {
  while (!(graph_.changed().empty() && waiting_.empty()) && budget_.spend()) {
    if (graph_.changed().empty()) {
      bypass_smallest_waiting();
      continue;
    }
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
  allowance_ = full_allowance_;
  do {
    apply_light();
    recheck_around_growth();
    apply_local();
  } while (!budget_.exhausted() &&
           (recheck_around_growth() || check_hubs() || apply_pie() || apply_merges() ||
            apply_cover_rules() || apply_crown() || apply_max_clique()));
}

void Reducer::apply_local() {
  apply_light();
  while (!unchecked_.empty() && budget_.spend()) {
    const Vertex v = unchecked_.pop();
    if (graph_.neighbour_count(v) > kMostCheapNeighbours) {
      unchecked_hubs_.push(v);
    } else if (!apply_neighbourhood_rules(v) && !graph_.two_way(v).empty()) {
      unchecked_for_cover_.push(v);
    }
  }
}

bool Reducer::apply_neighbourhood_rules(Vertex v) {
  if (!graph_.contains(v) || graph_.has_loop(v)) return false;
  graph_.prefetch_neighbours(v);
  if (!apply_core(v) && !apply_domv(v) && !apply_dome(v) && !apply_dicliques(v) &&
      !apply_cheap_side(v))
    return false;
  apply_light();
  return true;
}

bool Reducer::check_hubs() {
  bool changed = false;
  while (!unchecked_hubs_.empty() && budget_.spend()) {
    const Vertex v = unchecked_hubs_.pop();
    if (affords(graph_.neighbour_count(v)) && apply_neighbourhood_rules(v)) changed = true;
  }
  return changed;
}

/// A new arc can make a rule apply to a neighbour of its ends, which itself has not changed.
bool Reducer::recheck_around_growth() {
  while (!grown_.empty()) {
    const Vertex v = grown_.pop();
    const std::size_t count = graph_.neighbour_count(v);
    if (count > kMostCheapNeighbours && !affords(kWorkOfMovingAnArc * count)) continue;
    if (!budget_.spend(count)) return false;
    for (const NeighbourList* neighbours : {&graph_.in(v), &graph_.out(v), &graph_.two_way(v)}) {
      for (const Vertex u : *neighbours) unchecked_.push(u);
    }
  }
  return !unchecked_.empty();
}

std::optional<Rule> Reducer::degree_rule_for(Vertex v) const {
  using enum Rule;
  if (graph_.has_loop(v)) return uses(kSelfLoop) ? std::optional(kSelfLoop) : std::nullopt;
  const std::size_t in = graph_.in(v).size() + graph_.two_way(v).size();
  const std::size_t out = graph_.out(v).size() + graph_.two_way(v).size();
  if (in == 0 && uses(kIn0)) return kIn0;
  if (out == 0 && uses(kOut0)) return kOut0;
  const auto is_cheap = [&](const NeighbourList& one_way) {
    return costs_.empty() || can_stand_in(one_way.empty() ? graph_.two_way(v) : one_way, v);
  };
  if (in == 1 && uses(kIn1) && is_cheap(graph_.in(v))) return kIn1;
  if (out == 1 && uses(kOut1) && is_cheap(graph_.out(v))) return kOut1;
  return std::nullopt;
}

void Reducer::apply_degree_rules(Vertex v) {
  if (!costs_.empty() && apply_extreme_cost(v)) return;
  const std::optional<Rule> rule = degree_rule_for(v);
  if (!rule) return;
  if (rule == Rule::kSelfLoop) return take(v, *rule, {});
  const bool moves_arcs = rule == Rule::kIn1 || rule == Rule::kOut1;
  if (!moves_arcs || graph_.neighbour_count(v) <= kMostCheaplyBypassed) return keep(v, *rule);
  waiting_.emplace(graph_.neighbour_count(v), v);
}

void Reducer::bypass_smallest_waiting() {
  const auto [count, v] = waiting_.top();
  waiting_.pop();
  // A vertex that has changed since then has been looked at again.
  if (graph_.neighbour_count(v) != count || graph_.has_loop(v)) return;
  const std::optional<Rule> rule = degree_rule_for(v);
  if (rule && affords(kWorkOfMovingAnArc * count)) keep(v, *rule);
}

void Reducer::take(Vertex v) {
  budget_.spend(graph_.neighbour_count(v));
  graph_.remove(v);
  taken_.push_back(v);
  offset_ += cost(v);
}

void Reducer::take(Vertex v, Rule rule, Vertices exchanges) {
  if (certificate_ != nullptr) certificate_->take(v, exchanges, cost(v));
  settle_taken(v, rule);
}

void Reducer::keep(Vertex v, Rule rule, std::span<const Vertices> cliques) {
  if (certificate_ != nullptr) certificate_->bypass(v, cliques);
  settle_kept(v, rule);
}

void Reducer::settle_taken(Vertex v, Rule rule) {
  const std::size_t arcs = graph_.arc_count();
  take(v);
  ++effect(rule).taken;
  effect(rule).arcs += static_cast<std::int64_t>(arcs - graph_.arc_count());
}

void Reducer::settle_kept(Vertex v, Rule rule) {
  const std::size_t arcs = graph_.arc_count();
  budget_.spend(graph_.neighbour_count(v));
  graph_.bypass(v);
  kept_.push_back(v);
  ++effect(rule).kept;
  effect(rule).arcs += static_cast<std::int64_t>(arcs - graph_.arc_count());
}

void Reducer::erase_arc(Vertex tail, Vertex head, Rule rule) {
  if (certificate_ != nullptr) certificate_->erase(tail, head);
  graph_.erase_one_way(tail, head);
  ++effect(rule).arcs;
}

}  // namespace fvslab
