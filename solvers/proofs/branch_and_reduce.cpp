#include "solvers/proofs/branch_and_reduce.hpp"

namespace fvslab::proofs {
namespace {

/// The vertex that adds the most arcs and rules out the most others if it is kept.
Vertex busiest(const SmallGraph& graph) {
  std::pair<std::size_t, Vertex> best{};
  for_each(graph.undecided, [&](Vertex v) {
    const std::size_t two_way = size_of(graph.two_way(v));
    const std::size_t in = 2 * size_of(graph.in[v] & graph.undecided) + two_way;
    const std::size_t out = 2 * size_of(graph.out[v] & graph.undecided) + two_way;
    best = std::max(best, {in * out, v});
  });
  return best.second;
}

}  // namespace

BranchAndReduce::BranchAndReduce(const Problem& problem)
    : problem_(problem), open_(1, SmallGraph(problem.graph)), bound_(problem.evidence != nullptr) {
  if (problem.evidence != nullptr) steps_.emplace(*problem.evidence);
}

void BranchAndReduce::advance(const Turn& turn) {
  while (!open_.empty() && !turn.is_over() && !problem_.is_solved()) step();
  if (!open_.empty()) return;
  if (steps_) steps_->conclude(problem_.best.best_size());
  problem_.best.prove_at_least(problem_.best.best_size());
}

void BranchAndReduce::step() {
  constexpr std::uint64_t kWorkPerVertex = 8;
  SmallGraph& graph = open_.back();
  charge(problem_.budget, 1 + kWorkPerVertex * size_of(graph.undecided));
  reduce(graph);
  if (bound_.reaches(graph, problem_.best.best_size())) {
    close();
  } else if (graph.undecided == 0) {
    VertexSet solution;
    for_each(graph.taken, [&](Vertex v) { solution.push_back(v); });
    problem_.best.offer(solution);
    close();
  } else {
    const Vertex v = busiest(graph);
    if (steps_) steps_->step("branch").vertex(v).end();
    open_.push_back(graph);
    open_[open_.size() - 2].keep(v);
    open_.back().take(only(v));
  }
}

void BranchAndReduce::reduce(SmallGraph& graph) {
  std::optional<Transcript::Step> line;
  graph.reduce([&](Vertex v) {
    if (!steps_) return;
    if (!line) line.emplace(*steps_, "keep");
    line->vertex(v);
  });
  if (line) line->end();
}

void BranchAndReduce::close() {
  if (steps_) {
    bound_.write(*steps_);
    if (open_.size() > 1) steps_->step("next").end();
  }
  open_.pop_back();
}

}  // namespace fvslab::proofs
