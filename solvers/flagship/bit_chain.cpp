#include "solvers/flagship/bit_chain.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace fvslab::flagship {
namespace {

constexpr int kPassesInASweep = 8;
constexpr std::uint64_t kShortestRest = 3;
constexpr std::uint64_t kRestLengths = 3;
/// So many vertices of a cycle are drawn, and the one with the most arcs is tried first.
constexpr int kDraws = 3;

void set_bit(std::vector<std::uint64_t>& words, Vertex v, bool on) {
  words[v / 64] = (words[v / 64] & ~(std::uint64_t{1} << v % 64)) | std::uint64_t{on} << v % 64;
}

}  // namespace

BitChain::BitChain(const Task& task, std::span<const Vertex> start)
    : task_(task),
      solution_(task.graph.vertex_count()),
      kept_(task.graph, task.budget),
      rests_until_(task.graph.vertex_count()),
      obstacles_(task.graph.vertex_count()),
      blocked_by_(task.graph.vertex_count(), Words(task.graph.vertex_count() / 64 + 1)),
      worth_a_try_(task.graph.vertex_count() / 64 + 1) {
  solution_.offer(start);
  for (Vertex v = 0; v < task.graph.vertex_count(); ++v) {
    solution_.contains(v) ? set_bit(worth_a_try_, v, true) : kept_.insert(v);
  }
}

void BitChain::sweep(double loss_chance) {
  // An eviction never fails, as most of Chain's losses do. At this chance the two walks melt at
  // about the same temperature.
  const double eviction_chance = 0.01 * std::sqrt(loss_chance);
  const Vertex vertex_count = task_.graph.vertex_count();
  for (int i = 0; i < kPassesInASweep && task_.budget.spend(worth_a_try_.size()); ++i) {
    for (evictions_due_ += eviction_chance * vertex_count; evictions_due_ >= 1; --evictions_due_) {
      if (const Vertex v = task_.random.below(vertex_count); !solution_.contains(v)) evict(v);
    }
    pass();
  }
}

void BitChain::pass() {
  ++passes_;
  for (Vertex word = 0; word < worth_a_try_.size(); ++word) {
    for (std::uint64_t left = worth_a_try_[word]; left != 0; left &= left - 1) {
      const Vertex u = 64 * word + static_cast<Vertex>(std::countr_zero(left));
      // Those that come first would otherwise always win the room that an eviction makes.
      if (rests_until_[u] >= passes_ || task_.random.below(4U) == 0) continue;
      if (!task_.budget.spend()) return;
      set_bit(worth_a_try_, u, false);
      try_keep(u);
    }
  }
}

void BitChain::try_keep(Vertex u) {
  std::vector<Vertex>& cycles = obstacles_[u];
  bool is_blocked = !cycles.empty();
  for (const Vertex v : cycles) is_blocked &= !solution_.contains(v);
  if (is_blocked) return;
  for (const Vertex v : cycles) set_bit(blocked_by_[v], u, false);
  cycles.clear();
  if (!kept_.find_cycle(u, cycles) || try_swap(u, cycles)) {
    cycles.clear();
    keep(u);
  }
  for (const Vertex v : cycles) set_bit(blocked_by_[v], u, true);
}

/// Evicts a vertex that lies on all cycles through `u`, if there is one. `cycles` holds one of
/// them, and gains those that defeat a choice.
bool BitChain::try_swap(Vertex u, std::vector<Vertex>& cycles) {
  candidates_ = cycles;
  const auto draw = [&] { return candidates_[task_.random.below(candidates_.size())]; };
  while (!candidates_.empty()) {
    Vertex v = draw();
    for (int i = 1; i < kDraws; ++i) {
      const Vertex other = draw();
      v = task_.graph.degree(other) > task_.graph.degree(v) ? other : v;
    }
    const std::size_t known = cycles.size();
    kept_.hide(v);
    if (!kept_.find_cycle(u, cycles)) {
      evict(v);
      return true;
    }
    kept_.reveal(v);
    std::erase_if(candidates_, [&](Vertex candidate) {
      return std::ranges::count(std::span(cycles).subspan(known), candidate) == 0;
    });
  }
  return false;
}

void BitChain::keep(Vertex v) {
  kept_.insert(v);
  solution_.remove(v);
  solution_.commit();
}

void BitChain::evict(Vertex v) {
  kept_.erase(v);
  solution_.add(v);
  rests_until_[v] = passes_ + kShortestRest - 1 + task_.random.below(kRestLengths);
  for (std::size_t i = 0; i < worth_a_try_.size(); ++i) worth_a_try_[i] |= blocked_by_[v][i];
  set_bit(worth_a_try_, v, true);
}

}  // namespace fvslab::flagship
