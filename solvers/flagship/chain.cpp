#include "solvers/flagship/chain.hpp"

#include <algorithm>

namespace fvslab::flagship {
namespace {

/// A sweep goes block by block, so that the part of the graph in use stays in the cache.
constexpr Vertex kBlock = 1024;
constexpr std::size_t kMostTaken = 4;
/// Of the losses that the temperature allows. With rests, each of them does more harm.
constexpr double kLossesTried = 0.25;

}  // namespace

Chain::Chain(const Task& task, const SplitArcs& arcs, std::span<const Vertex> start)
    : solution_(task.graph.vertex_count()),
      task_{task.graph, task.parameters, task.random, task.budget, solution_},
      moves_(task_, arcs, {}),
      rest_left_(task.graph.vertex_count()) {
  solution_.offer(start);
  moves_.follow_incumbent();
}

void Chain::sweep(double loss_chance) {
  const Vertex vertex_count = task_.graph.vertex_count();
  for (Vertex first = 0; first < vertex_count; first += kBlock) {
    const Vertex end = std::min(first + kBlock, vertex_count);
    if (!task_.budget.spend(1 + (end - first) / 8)) return;
    try_losses(first, end, kLossesTried * loss_chance);
    try_swaps(first, end);
  }
}

void Chain::try_keep(Vertex v, std::size_t most_taken) {
  const std::uint64_t key = task_.random.bits();
  if (!moves_.try_keep(v, most_taken, key)) return;
  task_.budget.spend(task_.graph.degree(v) / 8);
  for (const Vertex taken : moves_.taken()) rest_left_[taken] = key % 2 == 0 ? 1 : 2;
}

void Chain::try_swaps(Vertex first, Vertex end) {
  // Which vertices pass cannot be predicted, so they are gathered with no branch.
  std::array<Vertex, kBlock> candidates;  // NOLINT(*-member-init): only `count` are read
  std::size_t count = 0;
  for (Vertex v = first; v < end; ++v) {
    candidates[count] = v;
    count += static_cast<std::size_t>(solution_.contains(v)) &
             static_cast<std::size_t>(moves_.kept_partners(v) <= 1) &
             static_cast<std::size_t>(rest_left_[v] == 0);
    rest_left_[v] /= 2;
  }
  for (const Vertex v : std::span(candidates).first(count)) {
    if (!task_.budget.spend()) return;
    try_keep(v, 1);
  }
}

/// Few tries may lose, so their vertices are drawn; that spares a draw for each of the others.
void Chain::try_losses(Vertex first, Vertex end, double loss_chance) {
  for (losses_due_ += loss_chance * (end - first); losses_due_ >= 1; --losses_due_) {
    const Vertex v = first + task_.random.below(end - first);
    if (!solution_.contains(v)) continue;
    std::size_t most_taken = 2;
    while (most_taken < kMostTaken && task_.random.uniform() < loss_chance) ++most_taken;
    if (!task_.budget.spend()) return;
    try_keep(v, most_taken);
  }
}

}  // namespace fvslab::flagship
