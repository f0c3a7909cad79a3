#include "solvers/exact/branch_and_cut.hpp"

#include <cmath>
#include <cstdio>

#include "solvers/exact/cliques.hpp"
#include "solvers/exact/zero_half.hpp"

namespace fvslab::exact {
namespace {

constexpr double kFractional = 1e-4;
double knob(const char* name, double fallback) { const char* t = getenv(name); return t ? atof(t) : fallback; }
const bool kDebug = knob("DBG", 0) > 0;
const auto kIdleSolves = static_cast<std::uint32_t>(knob("IDLE", 6));
const auto kNodeCutRounds = static_cast<std::uint32_t>(knob("NODECUT", 0));
const auto kRootStalls = static_cast<std::uint32_t>(knob("STALL", 3));
const auto kMostProbes = static_cast<std::size_t>(knob("PROBES", 12));
const auto kCycleOverlap = static_cast<std::uint32_t>(knob("OVER", 3));
const double kReliable = knob("REL", 4);
const double kCutShare = knob("CUTS", 0.1);
const double kStallShare = knob("STALLS", 0.01);
std::size_t nodes = 0;
const double kTail = knob("TAIL", 0.3);

bool is_fractional(double value) { return value > kFractional && value < 1 - kFractional; }

}  // namespace

void BranchAndCut::Gain::add(double rise, double move) {
  sum += std::max(rise, 0.0) / std::max(move, 0.05);
  ++count;
}

BranchAndCut::BranchAndCut(const Problem& problem)
    : problem_(problem),
      cycles_(problem),
      relaxation_(problem.vertex_count(), problem.budget),
      gains_(2 * std::size_t{problem.vertex_count()}) {}

void BranchAndCut::advance(const Turn& turn) {
  while (!open_.empty() && !turn.is_over() && !problem_.is_solved()) step(turn);
  problem_.best.prove_at_least(bound());
  if (kDebug && problem_.vertex_count() > 90) fprintf(stderr, "  lp n=%u bound %zu best %zu nodes %zu open %zu rows %zu obj %.3f cutrounds %u work %.0fM t=%.2f\n", problem_.vertex_count(), bound(), problem_.best.best_size(), nodes, open_.size(), relaxation_.rows().size(), open_.empty() ? 0 : open_[0].objective_at_cut, open_.empty() ? 0 : open_[0].cut_rounds, double(problem_.budget.work()) / 1e6, double(clock()) / 1e6);
}

std::size_t BranchAndCut::bound() const {
  // What was closed holds nothing smaller than the best solution.
  std::size_t least = problem_.best.best_size();
  for (const Node& node : open_) least = std::min(least, node.bound);
  return least;
}

void BranchAndCut::choose(Vertex v, Choice choice) {
  relaxation_.choose(v, choice);
  trail_.push_back(v);
}

void BranchAndCut::enter(const Node& node) {
  for (; trail_.size() > node.depth; trail_.pop_back()) relaxation_.choose(trail_.back(), Choice::kFree);
  if (node.vertex != kNoVertex) choose(node.vertex, node.choice);
}

void BranchAndCut::step(const Turn& turn) {
  Node& node = open_.back();
  if (node.solves == 0) enter(node);
  if (node.bound >= problem_.best.best_size() || !relaxation_.is_feasible()) {
    open_.pop_back();
    return;
  }
  const DualBound bound = relaxation_.solve(problem_.best.best_size(), turn);
  node.bound = std::max(node.bound, bound.size());
  if (turn.is_over()) return;
  if (node.solves++ == 0 && node.vertex != kNoVertex) {
    ++nodes;
    gain_of(node.vertex, node.choice).add(bound.fractional() - node.parent_objective, node.move);
  }
  if (node.bound >= problem_.best.best_size()) return;
  fix_by_reduced_cost(bound);
  relaxation_.drop_idle_rows(kIdleSolves);
  const double rise = bound.fractional() - std::exchange(node.objective, bound.fractional());
  const double gap = static_cast<double>(problem_.best.best_size()) - 1 - bound.fractional();
  // Below the root, more rows are sought only while they promise to close the node.
  const bool tails_off = node.vertex != kNoVertex && node.solves > 1 && rise < kTail * gap &&
                         std::ranges::any_of(relaxation_.values(), is_fractional);
  if (!tails_off && (relaxation_.recall_violated_rows() || add_constraints())) return;
  if (offer_rounded() || add_cuts(node, bound.fractional())) return;
  // A search that the budget cut short has shown nothing, so the node stays open.
  if (!problem_.budget.exhausted()) branch(bound.fractional());
}

void BranchAndCut::fix_by_reduced_cost(const DualBound& bound) {
  for (Vertex v = 0; v < problem_.vertex_count(); ++v) {
    if (relaxation_.choices()[v] != Choice::kFree) continue;
    if (bound.size_if(v, Choice::kTaken) >= problem_.best.best_size()) {
      choose(v, Choice::kSpared);
    } else if (bound.size_if(v, Choice::kSpared) >= problem_.best.best_size()) {
      choose(v, Choice::kTaken);
    }
  }
}

bool BranchAndCut::add_constraints() {
  std::vector<Inequality> rows;
  for (const VertexSet& clique : uncovered_cliques(problem_, relaxation_.values())) {
    rows.push_back(Inequality::of(clique, clique.size() - 1));
  }
  // While two-way arcs are uncovered, most of the cycles found would soon be slack.
  if (rows.size() < 1 + problem_.vertex_count() / 20) {
    for (const VertexSet& cycle : cycles_.uncovered(relaxation_.values(), kCycleOverlap)) {
      rows.push_back(Inequality::of(cycle, 1));
    }
  }
  if (rows.empty()) return false;
  relaxation_.add(std::move(rows));
  return true;
}

bool BranchAndCut::add_cuts(Node& node, double objective) {
  const bool is_root = node.vertex == kNoVertex;
  const double gap = static_cast<double>(problem_.best.best_size()) - 1 - objective;
  const bool has_stalled = objective - node.objective_at_cut < kStallShare * std::max(gap, 1.0);
  node.stalled_rounds = has_stalled ? node.stalled_rounds + 1 : 0;
  node.objective_at_cut = objective;
  if (is_root ? node.stalled_rounds >= kRootStalls : node.cut_rounds >= kNodeCutRounds) return false;
  ++node.cut_rounds;
  std::vector<Inequality> cuts =
      zero_half_cuts(relaxation_.rows(), relaxation_.values(), problem_.random, problem_.budget);
  if (cuts.empty()) return false;
  cuts.resize(std::min<std::size_t>(cuts.size(), 10 + static_cast<std::size_t>(problem_.vertex_count() * kCutShare)));
  relaxation_.add(std::move(cuts));
  return true;
}

/// True if that gave a better solution.
bool BranchAndCut::offer_rounded() {
  std::vector<bool> taken(problem_.vertex_count());
  for (Vertex v = 0; v < taken.size(); ++v) taken[v] = relaxation_.values()[v] > 0.5;
  const auto size = static_cast<std::size_t>(std::count(taken.begin(), taken.end(), true));
  return size < problem_.best.best_size() && offer_if_acyclic(problem_, taken);
}

/// The free vertex that promises to raise the bound most both ways; none if no vertex is free.
Vertex BranchAndCut::branching_vertex(double objective) {
  const std::span<const double> values = relaxation_.values();
  VertexSet candidates;
  Vertex chosen = kNoVertex;
  for (Vertex v = 0; v < values.size(); ++v) {
    if (relaxation_.choices()[v] != Choice::kFree) continue;
    chosen = v;
    if (is_fractional(values[v])) candidates.push_back(v);
  }
  std::ranges::stable_sort(candidates, std::greater(), [&](Vertex v) {
    return values[v] * (1 - values[v]) * static_cast<double>(problem_.graph.degree(v));
  });
  double best_score = 0;
  std::size_t probes = 0;
  for (const Vertex v : candidates) {
    const bool is_probed = gain_of(v, Choice::kTaken).count < kReliable && probes++ < kMostProbes;
    double score = 1;
    for (const Choice choice : {Choice::kTaken, Choice::kSpared}) {
      const double move = choice == Choice::kTaken ? 1 - values[v] : values[v];
      Gain& gain = gain_of(v, choice);
      if (is_probed) gain.add(relaxation_.probe(v, choice, problem_.best.best_size() + 1) - objective, move);
      score *= 1e-4 + move * gain.sum / std::max(gain.count, 1.0);
    }
    if (score > best_score) std::tie(best_score, chosen) = std::pair(score, v);
  }
  return chosen;
}

void BranchAndCut::branch(double objective) {
  const Vertex v = branching_vertex(objective);
  if (v == kNoVertex) {
    // The choices leave one vertex set, which the last solve may not have seen.
    std::vector<bool> taken(problem_.vertex_count());
    for (Vertex u = 0; u < taken.size(); ++u) taken[u] = relaxation_.choices()[u] == Choice::kTaken;
    offer_if_acyclic(problem_, taken);
    if (!problem_.budget.exhausted()) open_.pop_back();
    return;
  }
  const double value = relaxation_.values()[v];
  const std::size_t bound = open_.back().bound;
  open_.back() = {trail_.size(), v, Choice::kSpared, bound, objective, value};
  open_.push_back({trail_.size(), v, Choice::kTaken, bound, objective, 1 - value});
}

}  // namespace fvslab::exact
