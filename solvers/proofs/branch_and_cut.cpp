#include "solvers/proofs/branch_and_cut.hpp"

#include "solvers/proofs/cliques.hpp"
#include "solvers/proofs/zero_half.hpp"
#include "solvers/shared/junctions.hpp"

namespace fvslab::proofs {
namespace {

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

constexpr double kRoundsUpAbove = 0.5;

Row write_cut(LinearSteps& steps, const Cut& cut) {
  std::vector<Multiple> summands;
  summands.reserve(cut.summands.size());
  for (const Row row : cut.summands) summands.push_back({1, row});
  return steps.sum(summands, 2, literals_of(cut.lowered));
}

}  // namespace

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
