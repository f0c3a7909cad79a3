#include "solvers/proofs/branch_and_reduce.hpp"

#include <numeric>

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
    : problem_(problem), original_(problem.vertex_count()), bound_(problem.evidence != nullptr) {
  if (problem.evidence != nullptr) steps_.emplace(*problem.evidence);
  std::iota(original_.begin(), original_.end(), 0);
  if (problem.has_costs()) {
    // The bound is strongest if it meets the dearest vertices first.
    std::ranges::stable_sort(original_, std::greater(), [&](Vertex v) { return problem.cost(v); });
    for (const Vertex v : original_) costs_.push_back(problem.cost(v));
  }
  VertexSet place(original_.size());
  for (Vertex v = 0; v < place.size(); ++v) place[original_[v]] = v;
  std::vector<Arc> arcs = problem.graph.arcs();
  for (Arc& arc : arcs) arc = {place[arc.tail], place[arc.head]};
  SmallGraph& root = open_.emplace_back(Digraph(problem.vertex_count(), arcs));
  for (Vertex v = 0; v < costs_.size(); ++v) {
    if (costs_[v] == kMustStay) root.keep(v);
  }
}

void BranchAndReduce::advance(const Turn& turn) {
  while (!open_.empty() && !turn.is_over() && !problem_.is_solved()) step();
  if (!open_.empty()) return;
  if (steps_) steps_->conclude(problem_.best.best_size());
  problem_.best.prove_at_least(problem_.best.best_size());
}

void BranchAndReduce::step() {
  const std::uint64_t work_per_vertex = costs_.empty() ? 8 : 16;
  SmallGraph& graph = open_.back();
  charge(problem_.budget, 1 + work_per_vertex * size_of(graph.undecided));
  reduce(graph);
  const std::size_t enough = problem_.best.best_size();
  if (costs_.empty() ? bound_.reaches(graph, enough)
                     : bound_with_costs_.reaches(graph, costs_, enough)) {
    close();
  } else if (graph.undecided == 0) {
    VertexSet solution;
    for_each(graph.taken, [&](Vertex v) { solution.push_back(original_[v]); });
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
  const auto stands_in = [&](Bits side, Vertex v) {
    if (costs_.empty()) return at_most_one(side);
    Cost sum = 0;
    for (; side != 0 && sum <= costs_[v]; side &= side - 1) sum += costs_[first_of(side)];
    return sum <= costs_[v];
  };
  graph.reduce(stands_in, [&](Vertex v) {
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
