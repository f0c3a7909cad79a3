#include "solvers/flagship/weighting.hpp"

namespace fvslab::flagship {

Weighting::Weighting(const Task& task, const SplitArcs& arcs, Pace pace)
    : task_(task),
      pace_(pace),
      set_(task.graph.vertex_count()),
      patched_(task.graph.vertex_count()),
      cycles_(arcs.two_way, set_, task.budget, pace.first_weights),
      kept_(arcs.one_way, task.budget),
      moved_(task.graph.vertex_count()) {
  std::vector<bool> kept(task.graph.vertex_count());
  for (Vertex v = 0; v < kept.size(); ++v) kept[v] = !task.incumbent.contains(v);
  kept_.assign(kept);
  return_to_incumbent();
}

void Weighting::return_to_incumbent(std::span<const Vertex> region) {
  const Vertex vertex_count = task_.graph.vertex_count();
  cycles_.clear_list();
  // Taking comes first, so that few cycles are open at any time.
  for (const bool taking : {true, false}) {
    for (Vertex v = 0; v < vertex_count && !task_.budget.exhausted(); ++v) {
      if (task_.incumbent.contains(v) != taking || set_.contains(v) == taking) continue;
      taking ? cycles_.take(v) : cycles_.release(v);
      moved_.push(v);
    }
  }
  const std::size_t listed = region.empty() ? vertex_count : region.size();
  for (Vertex i = 0; i < listed && task_.budget.spend(); ++i) {
    const Vertex v = region.empty() ? i : region[i];
    if (set_.contains(v)) cycles_.list(v);
  }
}

void Weighting::walk(std::uint64_t work) {
  for (const std::uint64_t end = task_.budget.work() + work;
       task_.budget.work() < end && task_.budget.spend();) {
    if (cycles_.open_count() == 0 || ++steps_ % pace_.steps_between_looks == 0) look_for_cycles();
    if (task_.budget.exhausted()) return;
    if (cycles_.open_count() == 0) {
      set_.commit();
      release_cheapest();
      continue;
    }
    const Vertex v = cycles_.choose_cut(task_.random);
    cycles_.take(v);
    moved_.push(v);
    release_cheapest();
    cycles_.list(v);
    cycles_.raise_open_weights();
  }
}

void Weighting::release_cheapest() {
  const Vertex v = cycles_.pop_cheapest();
  if (v == kNoVertex) return;
  cycles_.release(v);
  moved_.push(v);
}

/// Afterwards the set is a solution, or a known cycle is open, or the budget has ended.
void Weighting::look_for_cycles() {
  returning_.clear();
  while (!moved_.empty()) {
    const Vertex v = moved_.pop();
    if (set_.contains(v) && kept_.contains(v)) kept_.erase(v);
    if (!set_.contains(v) && !kept_.contains(v)) returning_.push_back(v);
  }
  for (const Vertex v : returning_) {
    if (!task_.budget.spend(1 + task_.graph.degree(v) / 16)) return;
    cycle_.assign(1, v);
    if (cycles_.is_on_open_cycle(v)) {
      moved_.push(v);
    } else if (kept_.find_cycle(v, cycle_)) {
      cycles_.learn(cycle_);
      moved_.push(v);
    } else {
      kept_.insert_searched(v);
    }
  }
}

const Incumbent& Weighting::patched() {
  for (Vertex v = 0; v < task_.graph.vertex_count(); ++v) {
    set_.contains(v) ? patched_.add(v) : patched_.remove(v);
  }
  cycles_.cut_open_pairs(patched_, task_.random);
  return patched_;
}

}  // namespace fvslab::flagship
