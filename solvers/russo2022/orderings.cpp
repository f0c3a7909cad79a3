#include "solvers/russo2022/orderings.hpp"

#include <algorithm>

#include "solvers/shared/depth_first.hpp"

namespace fvslab::russo2022 {

std::vector<bool> outside_vertex_cover(const Digraph& graph, Budget& budget) {
  std::vector<bool> outside(graph.vertex_count(), true);
  DepthFirst search(outside);
  for (Vertex root = 0; root < graph.vertex_count(); ++root) {
    search.search(root, budget, [&](Vertex v) {
      for (const Vertex head : graph.successors(v)) {
        const bool is_backward = !search.is_unvisited(head);
        if (is_backward && outside[v] && outside[head]) outside[v] = outside[head] = false;
      }
      return DepthFirst::Branches{graph.successors(v)};
    });
  }
  if (budget.exhausted()) outside.assign(outside.size(), false);
  return outside;
}

std::vector<bool> outside_cover_by_finishing(const Digraph& graph, Budget& budget) {
  std::vector<bool> outside(graph.vertex_count(), true);
  std::vector<Vertex> reversed;
  reversed.reserve(graph.arc_count());  // The search keeps pointers into it.
  DepthFirst search(outside);
  for (Vertex root = 0; root < graph.vertex_count(); ++root) {
    search.search(root, budget, [&](Vertex v) {
      const auto heads = graph.successors(v);
      reversed.insert(reversed.end(), heads.rbegin(), heads.rend());
      return DepthFirst::Branches{std::span(reversed).last(heads.size())};
    });
  }
  std::ranges::reverse(search.finished());
  std::vector<bool> is_earlier(graph.vertex_count());
  for (const Vertex v : search.finished()) {
    if (!budget.spend(1 + graph.successors(v).size())) break;
    is_earlier[v] = true;
    for (const Vertex head : graph.successors(v)) {
      if (is_earlier[head] && outside[v] && outside[head]) outside[v] = outside[head] = false;
    }
  }
  if (budget.exhausted()) outside.assign(outside.size(), false);
  return outside;
}

std::vector<Vertex> random_topological_order(const Digraph& graph, const std::vector<bool>& members,
                                             Random& random, Budget& budget) {
  const bool forward = random.coin();
  std::vector<Vertex> roots;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (members[v]) roots.push_back(v);
  }
  random.shuffle(roots);

  DepthFirst search(members);
  const auto enter = [&](Vertex v) {
    for (const Vertex nearby : forward ? graph.predecessors(v) : graph.successors(v)) {
      if (search.is_unvisited(nearby)) roots.push_back(nearby);
    }
    const auto onward = forward ? graph.successors(v) : graph.predecessors(v);
    return DepthFirst::Branches{onward, onward.empty() ? 0 : random.below(onward.size())};
  };
  while (!roots.empty() && !budget.exhausted()) {
    const Vertex root = roots.back();
    roots.pop_back();
    search.search(root, budget, enter);
  }
  if (forward) std::ranges::reverse(search.finished());
  return std::move(search.finished());
}

}  // namespace fvslab::russo2022
