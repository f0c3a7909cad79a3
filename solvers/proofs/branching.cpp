// How BranchAndCut splits a node: on a vertex, or on how often a cycle is cut.

#include <algorithm>
#include <array>

#include "solvers/proofs/branch_and_cut.hpp"

namespace fvslab::proofs {
namespace {

// The first choices decide the size of the whole tree, so more vertices are tried there.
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

/// A good vertex to branch on raises the bound both ways.
double branching_score(double rise_if_taken, double rise_if_kept) {
  constexpr double kLeastRise = 1e-4;
  return std::max(rise_if_taken, kLeastRise) * std::max(rise_if_kept, kLeastRise);
}

}  // namespace

void BranchAndCut::Gain::add(double rise, double move) {
  sum += std::max(rise, 0.0) / std::max(move, kLeastMove);
  ++count;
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

}  // namespace fvslab::proofs
