#include "solvers/shared/swap_moves.hpp"

#include <algorithm>

namespace fvslab {

SwapMoves::SwapMoves(const Task& task, SplitArcs arcs, SwapSettings settings)
    : task_(task),
      settings_(settings),
      two_way_(std::move(arcs.two_way)),
      kept_(std::move(arcs.one_way), task.budget),
      kept_partners_(task.graph.vertex_count()),
      obstacles_(task.graph.vertex_count()),
      last_cycle_of_(task.graph.vertex_count()) {}

void SwapMoves::follow_incumbent() {
  std::vector<bool> kept(task_.graph.vertex_count());
  std::ranges::fill(kept_partners_, 0);
  for (Vertex v = 0; v < kept.size() && task_.budget.spend(); ++v) {
    if (task_.incumbent.contains(v)) continue;
    kept[v] = true;
    tell_partners(v, true);
  }
  kept_.assign(kept);
}

void SwapMoves::limit_searches(Vertex visits) {
  kept_.limit_searches(visits);
  for (std::vector<Vertex>& obstacle : obstacles_) obstacle.clear();
}

// Algorithm 2, lines 9 to 16.
bool SwapMoves::search_move(Vertex u, std::size_t most_taken, std::uint64_t key) {
  if (most_taken == 1 && is_still_blocked(u)) return false;
  keeping_ = u;
  seen_.clear();
  key_ = key;
  taken_.clear();
  cycles_.clear();
  take_partners();
  bool feasible = false;
  if (settings_.first_fit || most_taken == 0) {
    feasible = taken_.size() <= most_taken && take_vertices(most_taken - taken_.size());
  } else {
    take_until_acyclic();
    feasible = taken_.size() <= most_taken && !task_.budget.exhausted();
  }
  for (const Vertex v : taken_) kept_.reveal(v);
  constexpr std::size_t kLargestObstacle = 128;
  const bool blocked = !feasible && settings_.first_fit && most_taken > kept_partners(u);
  obstacles_[u].assign(seen_.begin(),
                       blocked && seen_.size() <= kLargestObstacle ? seen_.end() : seen_.begin());
  if (feasible) apply();
  return feasible;
}

/// Most moves fail, and most would fail again on the same cycles.
bool SwapMoves::is_still_blocked(Vertex u) const {
  return !obstacles_[u].empty() &&
         std::ranges::all_of(obstacles_[u], [this](Vertex v) { return kept_.contains(v); });
}

// Algorithm 3. The recursion is no deeper than the parameter max_open.
bool SwapMoves::take_vertices(std::size_t left) {  // NOLINT(misc-no-recursion)
  const std::size_t first = cycles_.size();
  if (!find_cycle()) return true;
  if (left == 0 || (left > 1 && has_disjoint_cycles(first, left))) cycles_.resize(first);
  while (cycles_.size() > first && task_.budget.spend()) {
    const std::uint64_t found_before = cycles_found_;
    take(first_in_order(first));
    if (take_vertices(left - 1)) return true;
    kept_.reveal(taken_.back());
    taken_.pop_back();
    // The cycles that defeated this choice defeat every other that lies on none of them.
    const auto hopeless = [&](Vertex v) { return last_cycle_of_[v] <= found_before; };
    const auto untried = cycles_.begin() + static_cast<std::ptrdiff_t>(first);
    cycles_.erase(std::remove_if(untried, cycles_.end(), hopeless), cycles_.end());
  }
  cycles_.resize(first);
  return false;
}

/// Algorithm 3 with no limit, where the first choice never fails.
void SwapMoves::take_until_acyclic() {
  for (; task_.budget.spend() && find_cycle(); cycles_.clear()) take(first_in_order(0));
}

/// Whether greed finds `more` cycles that share only the vertex to keep with each other and with
/// the one at `first`. A vertex of each would have to be taken.
bool SwapMoves::has_disjoint_cycles(std::size_t first, std::size_t more) {
  const std::size_t end = cycles_.size();
  for (std::size_t hidden = first; more > 0; --more) {
    while (hidden < cycles_.size()) kept_.hide(cycles_[hidden++]);
    if (!find_cycle()) break;
  }
  for (std::size_t i = first; i < cycles_.size(); ++i) kept_.reveal(cycles_[i]);
  cycles_.resize(end);
  return more == 0;
}

bool SwapMoves::find_cycle() {
  const std::size_t first = cycles_.size();
  const bool found = settings_.depth_first ? kept_.find_cycle_depth_first(keeping_, cycles_)
                                           : kept_.find_cycle(keeping_, cycles_);
  ++cycles_found_;
  for (const Vertex v : std::span(cycles_).subspan(first)) {
    last_cycle_of_[v] = cycles_found_;
    seen_.push_back(v);
  }
  return found;
}

Vertex SwapMoves::first_in_order(std::size_t first) const {
  const CycleOrder order(key_, taken_.size());
  std::pair<std::uint64_t, Vertex> best{};
  for (const Vertex v : std::span(cycles_).subspan(first)) {
    best = std::max(best, {order.rank(v, task_.graph), v});
  }
  return best.second;
}

void SwapMoves::take(Vertex v) {
  kept_.hide(v);
  taken_.push_back(v);
}

void SwapMoves::take_partners() {
  if (kept_partners(keeping_) == 1)
    return take(static_cast<Vertex>(kept_partners_[keeping_] >> 32));
  for (const Vertex partner : two_way_.successors(keeping_)) {
    if (taken_.size() == kept_partners(keeping_)) break;
    if (kept_.contains(partner)) take(partner);
  }
}

void SwapMoves::tell_partners(Vertex v, bool kept) {
  const std::uint64_t term = std::uint64_t{v} << 32 | 1;
  for (const Vertex partner : two_way_.successors(v))
    kept_partners_[partner] += kept ? term : -term;
}

void SwapMoves::apply() {
  for (const Vertex v : taken_) {
    kept_.erase(v);
    task_.incumbent.add(v);
    tell_partners(v, false);
  }
  kept_.insert_searched(keeping_);
  task_.incumbent.remove(keeping_);
  tell_partners(keeping_, true);
  task_.incumbent.commit();
}

}  // namespace fvslab
