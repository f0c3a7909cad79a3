#include "solvers/flagship/swap_walk.hpp"

#include <algorithm>

#include "solvers/shared/junctions.hpp"
#include "solvers/shared/portable_math.hpp"

namespace fvslab::flagship {

SwapWalk::SwapWalk(const Task& task, SplitArcs arcs)
    : task_(task),
      solution_(task.graph.vertex_count(), task.incumbent.costs()),
      two_way_(std::move(arcs.two_way)),
      kept_(std::move(arcs.one_way), task.budget),
      partners_cost_(task.graph.vertex_count()),
      obstacles_(task.graph.vertex_count()) {
  const Digraph& graph = task.graph;
  const std::vector<bool> stays = junction_marks(graph, task.incumbent.costs());
  kept_.assign(stays);
  std::vector<std::pair<double, Vertex>> by_harm;  // Paths through it, over its cost squared.
  for (Vertex v = 0; v < graph.vertex_count() && task.budget.spend(); ++v) {
    if (stays[v] || cost(v) == 0) continue;
    if (std::ranges::any_of(two_way_.successors(v), [&](Vertex u) { return stays[u]; })) continue;
    movable_.push_back(v);
    const auto paths =
        static_cast<double>(graph.predecessors(v).size() * graph.successors(v).size());
    by_harm.emplace_back(paths / static_cast<double>(cost(v)) / static_cast<double>(cost(v)), v);
  }
  if (task.budget.exhausted()) return;
  std::ranges::sort(by_harm);
  constexpr Vertex kFirstVisits = 64;
  kept_.limit_searches(kFirstVisits);
  for (const auto& [harm, v] : by_harm) {
    if (task.budget.spend()) try_keep(v, 0);
  }
  commit();
}

void SwapWalk::limit_searches(Vertex visits) {
  kept_.limit_searches(visits);
  for (Obstacle& obstacle : obstacles_) obstacle.price = 0;
}

Cost SwapWalk::sweep(double temperature) {
  for (const Vertex v : movable_) {
    if (!task_.budget.spend()) break;
    // If every swap were made, two vertices would undo each other's for ever.
    if (!solution_.contains(v) || task_.random.below(4U) == 0) continue;
    const double loss = -temperature * kLn2 * rough_log2(task_.random.uniform());
    try_keep(v, cost(v) + static_cast<Cost>(loss));
  }
  commit();
  return solution_.size();
}

void SwapWalk::commit() {
  if (solution_.best_size() < task_.incumbent.best_size()) task_.incumbent.offer(solution_.best());
}

void SwapWalk::try_keep(Vertex u, Cost allowance) {
  constexpr std::size_t kLargestObstacle = 128;
  constexpr std::size_t kMostTakenAtCost = 1000;  // Each takes a frame of the stack.
  constexpr int kRetries = 8;
  if (partners_cost_[u] > allowance) return;
  Obstacle& obstacle = obstacles_[u];
  if (allowance - partners_cost_[u] < obstacle.price &&
      std::ranges::all_of(obstacle.vertices, [&](Vertex v) { return kept_.contains(v); }))
    return;
  keeping_ = u;
  allowance_ = allowance - partners_cost_[u];
  retries_left_ = kRetries;
  work_limit_ = task_.budget.work() + 1000 + 4 * task_.graph.arc_count();
  taken_.clear();
  met_.vertices.clear();
  met_.price = kMustStay;
  task_.budget.spend(task_.graph.degree(u) / 4);
  for (const Vertex partner : two_way_.successors(u)) {
    if (kept_.contains(partner)) take(partner);
  }
  const bool is_feasible = take_vertices(0, kMostTakenAtCost);
  for (const Vertex v : taken_) kept_.reveal(v);
  obstacle.price = 0;
  if (!is_feasible) {
    if (met_.vertices.size() <= kLargestObstacle) obstacle = met_;
    return;
  }
  for (const Vertex v : taken_) {
    kept_.erase(v);
    solution_.add(v);
    tell_partners(v, false);
  }
  kept_.insert_searched(u);
  solution_.remove(u);
  tell_partners(u, true);
  solution_.commit();
}

/// Takes a vertex of one cycle after another, cheap ones more likely, and goes back on a few
/// choices.
bool SwapWalk::take_vertices(Cost spent, std::size_t choices_left) {  // NOLINT(misc-no-recursion)
  std::vector<Vertex>& seen = met_.vertices;
  const std::size_t first = seen.size();
  if (!kept_.find_cycle(keeping_, seen)) return true;
  const std::size_t end = seen.size();
  if (choices_left == 0 || !task_.budget.spend() || task_.budget.work() > work_limit_) return false;
  // Those that are still worth a try come first.
  std::size_t open = first;
  for (std::size_t i = first; i < end; ++i) {
    if (cost(seen[i]) <= allowance_ - spent) {
      std::swap(seen[i], seen[open++]);
    } else if (cost(seen[i]) != kMustStay) {
      met_.price = std::min(met_.price, spent + cost(seen[i]));
    }
  }
  while (open > first) {
    std::pair<double, std::size_t> choice{HUGE_VAL, first};
    for (std::size_t i = first; i < open; ++i)
      choice = std::min(choice, {static_cast<double>(cost(seen[i])) * task_.random.uniform(), i});
    const Vertex v = seen[choice.second];
    std::swap(seen[choice.second], seen[--open]);
    const auto later = static_cast<std::ptrdiff_t>(seen.size());
    take(v);
    if (take_vertices(spent + cost(v), choices_left - 1)) return true;
    kept_.reveal(v);
    taken_.pop_back();
    if (--retries_left_ < 0) break;
    // The cycles that defeated this choice defeat any that is no cheaper and on none of them.
    for (std::size_t i = open; i-- > first;) {
      if (cost(seen[i]) >= cost(v) &&
          std::find(seen.begin() + later, seen.end(), seen[i]) == seen.end())
        std::swap(seen[i], seen[--open]);
    }
  }
  if (open > first) met_.price = 0;
  return false;
}

void SwapWalk::take(Vertex v) {
  kept_.hide(v);
  taken_.push_back(v);
}

void SwapWalk::tell_partners(Vertex v, bool kept) {
  for (const Vertex partner : two_way_.successors(v))
    partners_cost_[partner] += kept ? cost(v) : -cost(v);
}

}  // namespace fvslab::flagship
