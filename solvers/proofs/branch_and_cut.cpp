#include "solvers/proofs/branch_and_cut.hpp"

#include "solvers/proofs/cliques.hpp"
#include "solvers/proofs/zero_half.hpp"
#include "solvers/shared/junctions.hpp"

namespace fvslab::proofs {
namespace {

constexpr double kFractional = 1e-4;
constexpr std::uint32_t kIdleSolves = 4;
constexpr std::uint32_t kCycleOverlap = 3;

// Adding rows. The gap is what the objective must still rise to close the node.
/// A round of rows below the root must close this share of the gap to be followed by another.
constexpr double kLeastRowGain = 0.3;
/// Cycles are sought once there are fewer uncovered cliques than one for this many vertices.
constexpr Vertex kVerticesPerClique = 20;
/// A round of cuts has stalled if it closes less than this share of the gap.
constexpr double kLeastCutGain = 0.01;
constexpr std::uint32_t kMostStalls = 3;
/// A round adds at most kCutsInAnyRound cuts, and one more for every kVerticesPerCut vertices.
constexpr std::size_t kCutsInAnyRound = 10;
constexpr Vertex kVerticesPerCut = 10;

// Branching. The first choices decide the size of the whole tree, so more vertices are tried there.
constexpr std::uint32_t kTopLevels = 5;
constexpr std::size_t kCandidatesAtTop = 16;
constexpr std::size_t kCandidatesBelow = 6;
/// A vertex's mean gain is trusted after this many trials.
constexpr double kTrustedTrials = 2;
/// A smaller move counts as this one, so that noise is not taken for a great gain.
constexpr double kLeastMove = 0.05;
constexpr std::size_t kCyclesAtTop = 6;
constexpr std::size_t kCyclesBelow = 2;
constexpr std::uint32_t kMostCycleLevels = 64;
constexpr double kRoundsUpAbove = 0.5;

bool is_fractional(double value) { return value > kFractional && value < 1 - kFractional; }

/// A good vertex to branch on raises the bound both ways.
double branching_score(double rise_if_taken, double rise_if_kept) {
  constexpr double kLeastRise = 1e-4;
  return std::max(rise_if_taken, kLeastRise) * std::max(rise_if_kept, kLeastRise);
}

Row write_cut(LinearSteps& steps, const Cut& cut) {
  std::vector<Multiple> summands;
  summands.reserve(cut.summands.size());
  for (const Row row : cut.summands) summands.push_back({1, row});
  return steps.sum(summands, 2, literals_of(cut.lowered));
}

}  // namespace

void BranchAndCut::Gain::add(double rise, double move) {
  sum += std::max(rise, 0.0) / std::max(move, kLeastMove);
  ++count;
}

BranchAndCut::BranchAndCut(const Problem& problem)
    : problem_(problem),
      steps_(LinearSteps::of(problem)),
      is_eulerian_(!steps_ && is_eulerian(problem.graph, problem.best.costs())),
      cycles_(problem),
      relaxation_(problem.vertex_count(), problem.best.costs(), problem.budget),
      open_(1),
      gains_(2 * std::size_t{problem.vertex_count()}) {
  if (is_eulerian_) put_a_junction_first();
}

/// Otherwise the search would meet each order again in all its rotations.
void BranchAndCut::put_a_junction_first() {
  const Digraph& graph = problem_.graph;
  std::pair<std::size_t, Vertex> busiest{};
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (problem_.must_stay(v)) busiest = std::max(busiest, {graph.degree(v), v});
  }
  for (const Vertex arc : graph.predecessors(busiest.second))
    relaxation_.choose(arc, Choice::kTaken);
  for (const Vertex arc : graph.successors(busiest.second)) {
    if (relaxation_.choices()[arc] == Choice::kFree) relaxation_.choose(arc, Choice::kKept);
  }
}

void BranchAndCut::advance(const Turn& turn) {
  while (!open_.empty() && !turn.is_over() && !problem_.is_solved()) step(turn);
  if (steps_) steps_->conclude(bound());
  problem_.best.prove_at_least(bound());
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
  for (; trail_.size() > node.trail_size; trail_.pop_back())
    relaxation_.choose(trail_.back(), Choice::kFree);
  relaxation_.keep_suppositions(node.suppositions);
  if (node.vertex != kNoVertex) {
    choose(node.vertex, node.choice);
  } else if (node.level > 0) {
    relaxation_.suppose(node.supposed);
  }
}

void BranchAndCut::step(const Turn& turn) {
  Node& node = open_.back();
  if (node.solves == 0) enter(node);
  if (node.bound >= problem_.best.best_size()) return close();
  if (const Inequality* infeasible = relaxation_.infeasible_row()) {
    if (steps_) steps_->refute(infeasible->row);
    return close();
  }
  const DualBound bound = relaxation_.solve(problem_.best.best_size(), turn);
  const bool rises = bound.size() > node.bound;
  if (rises) {
    node.bound = bound.size();
    write_bound();
  }
  if (turn.is_over()) return;
  const double rise = bound.fractional() - std::exchange(node.objective, bound.fractional());
  if (node.solves++ == 0 && node.vertex != kNoVertex)
    gain_of(node.vertex, node.choice).add(rise, node.move);
  if (node.bound >= problem_.best.best_size()) return;
  fix_by_reduced_cost(bound, rises);
  for (const Row row : relaxation_.drop_idle_rows(kIdleSolves)) {
    if (steps_) steps_->forget(row);
  }
  const double gap = static_cast<double>(problem_.best.best_size()) - 1 - bound.fractional();
  // Below the root, more rows are sought only while they promise to close the node.
  const bool tails_off = node.level > 0 && node.solves > 1 && rise < kLeastRowGain * gap &&
                         std::ranges::any_of(relaxation_.values(), is_fractional);
  if (!tails_off && (relaxation_.recall_violated_rows() || add_constraints())) return;
  if (offer_rounded() || (node.level == 0 && add_cuts(node.objective, gap))) return;
  if (!is_eulerian_ || !branch_on_cycle(turn)) branch(turn);
}

void BranchAndCut::close() {
  open_.pop_back();
  if (steps_ && !open_.empty()) steps_->step("next").end();
}

/// That of the last solve.
void BranchAndCut::write_bound() {
  if (!steps_) return;
  std::vector<Multiple> summands;
  for (std::size_t row = 0; const double multiplier : relaxation_.multipliers()) {
    const Multiple summand{static_cast<std::int64_t>(relaxation_.scale().units_of(multiplier)),
                           relaxation_.rows()[row++].row};
    summands.push_back(summand);
  }
  steps_->bound(summands, relaxation_.scale().unit());
}

void BranchAndCut::fix_by_reduced_cost(const DualBound& bound, bool is_written) {
  const std::size_t first = trail_.size();
  for (Vertex v = 0; v < problem_.vertex_count(); ++v) {
    if (relaxation_.choices()[v] != Choice::kFree) continue;
    if (bound.size_if(v, Choice::kTaken) >= problem_.best.best_size()) {
      choose(v, Choice::kKept);
    } else if (bound.size_if(v, Choice::kKept) >= problem_.best.best_size()) {
      choose(v, Choice::kTaken);
    }
  }
  if (!steps_ || trail_.size() == first) return;
  if (!is_written) write_bound();
  Transcript::Step line = steps_->step("fix");
  for (const Vertex v : std::span(trail_).subspan(first))
    line.number(relaxation_.choices()[v] == Choice::kTaken ? literal_of(v) : -literal_of(v));
  line.end();
}

bool BranchAndCut::add_constraints() {
  std::vector<Inequality> rows;
  for (const VertexSet& clique : uncovered_cliques(problem_, relaxation_.values())) {
    rows.push_back(Inequality::of(problem_.removable(clique), clique.size() - 1,
                                  steps_ ? steps_->clique(clique) : 0));
  }
  // While two-way arcs are uncovered, most of the cycles found would soon be slack.
  if (rows.size() < 1 + problem_.vertex_count() / kVerticesPerClique) {
    for (const VertexSet& cycle : cycles_.uncovered(relaxation_.values(), kCycleOverlap)) {
      rows.push_back(
          Inequality::of(problem_.removable(cycle), 1, steps_ ? steps_->cycle(cycle) : 0));
    }
  }
  if (rows.empty()) return false;
  relaxation_.add(std::move(rows));
  return true;
}

bool BranchAndCut::add_cuts(double objective, double gap) {
  // Cuts from long cycles are dense, and slow each pivot by more than they raise the bound.
  if (!problem_.is_rich_in_two_way_arcs()) return false;
  if (stalled_cut_rounds_ >= kMostStalls) return false;
  const double rise = objective - std::exchange(objective_at_cut_, objective);
  stalled_cut_rounds_ = rise < kLeastCutGain * std::max(gap, 1.0) ? stalled_cut_rounds_ + 1 : 0;
  std::vector<Cut> cuts =
      zero_half_cuts(relaxation_.rows(), relaxation_.values(), problem_.random, problem_.budget);
  if (cuts.empty()) return false;
  cuts.resize(std::min(cuts.size(), kCutsInAnyRound + problem_.vertex_count() / kVerticesPerCut));
  std::vector<Inequality> rows;
  for (Cut& cut : cuts) {
    if (steps_) cut.inequality.row = write_cut(*steps_, cut);
    rows.push_back(std::move(cut.inequality));
  }
  relaxation_.add(std::move(rows));
  return true;
}

/// True if that gave a better solution.
bool BranchAndCut::offer_rounded() {
  std::vector<bool> taken(problem_.vertex_count());
  for (Vertex v = 0; v < taken.size(); ++v) taken[v] = relaxation_.values()[v] > kRoundsUpAbove;
  return problem_.cost_of(taken) < problem_.best.best_size() && offer_if_acyclic(problem_, taken);
}

/// Half are vertices of which little is known yet, and half those that have gained most.
VertexSet BranchAndCut::branching_candidates(std::size_t most) {
  const std::span<const double> values = relaxation_.values();
  VertexSet fractional;
  for (Vertex v = 0; v < values.size(); ++v) {
    if (relaxation_.choices()[v] == Choice::kFree && is_fractional(values[v]))
      fractional.push_back(v);
  }
  std::ranges::stable_sort(fractional, std::greater(), [&](Vertex v) {
    return values[v] * (1 - values[v]) * static_cast<double>(problem_.graph.degree(v));
  });
  VertexSet candidates;
  for (const Vertex v : fractional) {
    if (gain_of(v, Choice::kTaken).count < kTrustedTrials && candidates.size() < most / 2)
      candidates.push_back(v);
  }
  std::ranges::stable_sort(fractional, std::greater(), [&](Vertex v) {
    return branching_score((1 - values[v]) * gain_of(v, Choice::kTaken).mean(),
                           values[v] * gain_of(v, Choice::kKept).mean());
  });
  for (const Vertex v : fractional) {
    if (candidates.size() < most && std::ranges::count(candidates, v) == 0) candidates.push_back(v);
  }
  return candidates;
}

double BranchAndCut::probed_rise(Vertex v, Choice choice) {
  const double rise =
      relaxation_.probe(v, choice, problem_.best.best_size() + 1) - open_.back().objective;
  const double value = relaxation_.values()[v];
  gain_of(v, choice).add(rise, choice == Choice::kTaken ? 1 - value : value);
  return rise;
}

void BranchAndCut::branch(const Turn& turn) {
  const Node node = open_.back();
  const std::span<const Choice> choices = relaxation_.choices();
  auto chosen = static_cast<Vertex>(std::ranges::find(choices, Choice::kFree) - choices.begin());
  if (chosen == choices.size()) return close_with_all_chosen();
  double best_score = 0;
  for (const Vertex v :
       branching_candidates(node.level < kTopLevels ? kCandidatesAtTop : kCandidatesBelow)) {
    if (turn.is_over()) return;
    const double if_taken = probed_rise(v, Choice::kTaken);
    const double score = branching_score(if_taken, probed_rise(v, Choice::kKept));
    if (score > best_score) std::tie(best_score, chosen) = std::pair(score, v);
  }
  if (steps_) steps_->step("branch").vertex(chosen).end();
  const double value = relaxation_.values()[chosen];
  Node child = child_of(node);
  child.vertex = chosen;
  child.choice = Choice::kKept;
  child.move = value;
  open_.back() = child;
  child.choice = Choice::kTaken;
  child.move = 1 - value;
  open_.push_back(child);
}

BranchAndCut::Node BranchAndCut::child_of(const Node& node) const {
  return {.trail_size = trail_.size(),
          .level = node.level + 1,
          .bound = node.bound,
          .objective = node.objective,
          .suppositions = relaxation_.supposition_count()};
}

/// In an Eulerian graph, value can move from the arcs into a junction to those out of it at no
/// cost, which undoes a choice on one arc. That leaves the sum round a cycle as it is. So this
/// branches on whether a cycle is cut once or more often. False if no known cycle suits.
bool BranchAndCut::branch_on_cycle(const Turn& turn) {
  const Node node = open_.back();
  // Failed solves could leave the same values at every level.
  if (node.level >= kMostCycleLevels) return false;
  std::vector<std::pair<double, Inequality>> candidates;
  const auto consider = [&](const Inequality& row) {
    const double slack = row.slack(relaxation_.values());
    if (row.least == 1 && slack > kLeastMove && slack < 1 - kLeastMove)
      candidates.emplace_back(slack * (1 - slack), row);
  };
  std::ranges::for_each(relaxation_.rows(), consider);
  std::ranges::for_each(relaxation_.dropped_rows(), consider);
  charge(problem_.budget, relaxation_.dropped_rows().size() + 16 * candidates.size());
  if (candidates.empty()) return false;
  std::ranges::stable_sort(candidates, std::greater(),
                           [](const auto& entry) { return entry.first; });
  candidates.erase(
      std::unique(candidates.begin(), candidates.end(),
                  [](const auto& a, const auto& b) { return a.second.terms == b.second.terms; }),
      candidates.end());
  candidates.resize(
      std::min(candidates.size(), node.level < kTopLevels ? kCyclesAtTop : kCyclesBelow));
  std::array<Node, 2> children = {child_of(node), child_of(node)};
  double best_score = 0;
  for (auto& [rank, often] : candidates) {
    if (turn.is_over()) return true;
    Inequality once = often;
    for (auto& term : once.terms) term.factor = -term.factor;
    once.least = -1;
    often.least = 2;
    const auto rise = [&](const Inequality& row) {
      return candidates.size() == 1
                 ? 0
                 : relaxation_.probe(row, problem_.best.best_size() + 1) - node.objective;
    };
    const double if_once = rise(once);
    if (const double score = branching_score(if_once, rise(often)); score > best_score) {
      best_score = score;
      children[0].supposed = std::move(often);
      children[1].supposed = std::move(once);
    }
  }
  open_.back() = std::move(children[0]);
  open_.push_back(std::move(children[1]));
  return true;
}

/// The choices leave one vertex set, which the last solve may not have seen.
void BranchAndCut::close_with_all_chosen() {
  std::vector<bool> taken(problem_.vertex_count());
  for (Vertex v = 0; v < taken.size(); ++v) taken[v] = relaxation_.choices()[v] == Choice::kTaken;
  const bool is_solution = offer_if_acyclic(problem_, taken);
  if (problem_.budget.exhausted()) return;  // The check may have been cut short.
  if (steps_ && is_solution) steps_->bound({});
  if (steps_ && !is_solution) steps_->refute_kept(taken);
  close();
}

}  // namespace fvslab::proofs
