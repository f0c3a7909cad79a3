#include "solvers/russo2022/component_annealing.hpp"

#include "solvers/russo2022/orderings.hpp"

namespace fvslab::russo2022 {

ComponentAnnealing::ComponentAnnealing(const Task& task, const std::vector<bool>& start,
                                       AnnealingSettings settings)
    : task_(task),
      random_ties_(settings.random_ties),
      keeps_best_(settings.keeps_best),
      order_(task.graph.vertex_count()),
      outside_(task.graph.vertex_count()),
      scan_(task.graph),
      reset_period_(static_cast<std::uint64_t>(
          std::ceil(settings.reset_period *
                    static_cast<double>(task.graph.vertex_count() + task.graph.arc_count())))) {
  for (Vertex v = 0; v < task.graph.vertex_count(); ++v) {
    if (!start[v]) outside_.insert(v);
  }
  task.incumbent.offer(outside_.members());
  reset_order();
}

void ComponentAnnealing::run(std::uint64_t tests, const LossLimit& limit) {
  for (; tests > 0 && task_.budget.spend(); --tests) {
    const std::size_t most_evicted = limit.draw(task_.random);
    const Vertex v = outside_[task_.random.below(outside_.size())];
    const auto tie = static_cast<std::uint32_t>(random_ties_ ? task_.random.bits() : 0);
    if (const auto place = scan_.best_place(order_, v, most_evicted, tie)) apply(v, *place);
    if (++tested_since_reset_ == reset_period_) reset_order();
  }
}

void ComponentAnnealing::apply(Vertex v, const Insertion& place) {
  outside_.erase(v);
  task_.incumbent.remove(v);
  // The first place with these evictions is just after the later of two neighbours.
  Vertex anchor = place.after;
  if (!place.successors.empty() && order_.label(place.successors.back()) > order_.label(anchor)) {
    anchor = place.successors.back();
  }
  order_.insert_after(anchor, v);
  for (const auto evicted : {place.successors, place.predecessors}) {
    for (const Vertex u : evicted) {
      order_.erase(u);
      outside_.insert(u);
      task_.incumbent.add(u);
    }
  }
  if (keeps_best_) task_.incumbent.commit();
}

void ComponentAnnealing::reset_order() {
  std::vector<bool> members(task_.graph.vertex_count(), true);
  for (const Vertex v : outside_.members()) members[v] = false;
  order_.assign(random_topological_order(task_.graph, members, task_.random, task_.budget));
  tested_since_reset_ = 0;
}

}  // namespace fvslab::russo2022
