#include "solvers/flagship/equal_costs.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace fvslab::flagship {
namespace {

/// Joins each of the `removable` vertices to those that it reaches through others. Nothing if that
/// follows more than `most_arcs` arcs, or if the budget ends.
std::optional<Digraph> bypassed(const Digraph& graph, const std::vector<Vertex>& removable,
                                std::size_t most_arcs, Budget& budget) {
  std::vector<Vertex> place(graph.vertex_count(), kNoVertex);
  for (Vertex i = 0; i < removable.size(); ++i) place[removable[i]] = i;
  std::vector<Vertex> reached_from(graph.vertex_count(), kNoVertex);
  std::vector<Vertex> open;
  std::vector<Arc> arcs;
  std::size_t followed = 0;
  for (const Vertex tail : removable) {
    for (open = {tail}; !open.empty();) {
      const auto heads = graph.successors(open.back());
      open.pop_back();
      if ((followed += heads.size()) > most_arcs || !budget.spend(1 + heads.size()))
        return std::nullopt;
      for (const Vertex head : heads) {
        if (std::exchange(reached_from[head], tail) == tail) continue;
        place[head] == kNoVertex ? open.push_back(head)
                                 : arcs.push_back({place[tail], place[head]});
      }
    }
  }
  return Digraph(static_cast<Vertex>(removable.size()), arcs);
}

}  // namespace

std::optional<Ending> solve_without_costs(const Task& task,
                                          const std::function<Ending(const Task&)>& solve) {
  Incumbent& whole = task.incumbent;
  std::vector<Vertex> removable;
  for (Vertex v = 0; v < task.graph.vertex_count(); ++v) {
    if (whole.cost(v) != kMustStay) removable.push_back(v);
  }
  const Cost each = removable.empty() ? 0 : whole.cost(removable.front());
  if (each == 0 || std::ranges::any_of(removable, [&](Vertex v) { return whole.cost(v) != each; }))
    return std::nullopt;
  // Beyond this, which is five arcs out of each junction, the walk in an order does better.
  const std::size_t most_arcs = std::max<std::size_t>(3 * task.graph.arc_count(), 20'000);
  const auto graph = bypassed(task.graph, removable, most_arcs, task.budget);
  if (!graph) return std::nullopt;
  Incumbent plain(graph->vertex_count());
  plain.on_improvement([&](std::size_t) {
    for (const Vertex v : plain.changed())
      plain.contains(v) ? whole.add(removable[v]) : whole.remove(removable[v]);
    whole.commit();
  });
  const Ending ending = solve({*graph, task.parameters, task.random, task.budget, plain});
  whole.prove_at_least(each * plain.lower_bound());
  return ending;
}

}  // namespace fvslab::flagship
