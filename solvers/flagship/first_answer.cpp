#include "solvers/flagship/first_answer.hpp"

#include <array>

#include "solvers/shared/depth_first.hpp"
#include "solvers/shared/junctions.hpp"
#include "solvers/shared/vertex_order.hpp"

namespace fvslab::flagship {
namespace {

/// Kept vertices in an order that all their arcs follow. The order changes only as vertices come
/// and go, so it sees cycles that are not there, but a move needs no search.
class FixedOrder {
 public:
  FixedOrder(const Task& task, const std::vector<bool>& stays)
      : task_(task), kept_(task.graph.vertex_count()) {
    kept_.assign(topological_order(task.graph, stays, task.budget));
  }

  bool try_keep(Vertex v) { return try_keep_in_place_of(v, kNoVertex); }

  /// Keeps `v` if at most one neighbour must go for it.
  void try_swap(Vertex v) {
    if (try_keep(v)) return;
    std::array ends = {kept_.last_of(task_.graph.predecessors(v)),
                       kept_.first_of(task_.graph.successors(v))};
    if (task_.random.coin()) std::swap(ends[0], ends[1]);
    if (!try_keep_in_place_of(v, ends[0])) try_keep_in_place_of(v, ends[1]);
  }

 private:
  bool try_keep_in_place_of(Vertex v, Vertex leaving) {
    const auto label_of = [&](Vertex u) {
      return kept_.label(u) * static_cast<VertexOrder::Label>(u != leaving);
    };
    const Vertex last = kept_.last_of(task_.graph.predecessors(v), label_of);
    const Vertex first = kept_.first_of(task_.graph.successors(v), label_of);
    if (first != kept_.edge() && kept_.label(first) <= kept_.label(last)) return false;
    if (leaving != kNoVertex) {
      kept_.erase(leaving);
      task_.incumbent.add(leaving);
    }
    last == kept_.edge() ? kept_.insert_before(first, v) : kept_.insert_after(last, v);
    task_.incumbent.remove(v);
    return true;
  }

  Task task_;
  VertexOrder kept_;
};

void keep_by_rising_degree(const Task& task, FixedOrder& order) {
  const Digraph& graph = task.graph;
  constexpr std::size_t kDegreeClasses = 256;
  std::array<std::vector<Vertex>, kDegreeClasses> by_degree;
  for (Vertex v = 0; v < graph.vertex_count() && task.budget.spend(); ++v) {
    if (task.incumbent.contains(v) && !graph.has_loop(v))
      by_degree[std::min(graph.degree(v), kDegreeClasses - 1)].push_back(v);
  }
  for (const std::vector<Vertex>& vertices : by_degree) {
    for (const Vertex v : vertices) {
      if (!task.budget.spend(1 + graph.degree(v))) return;
      order.try_keep(v);
    }
  }
}

void swap_while_it_pays(const Task& task, FixedOrder& order) {
  constexpr std::size_t kVerticesForEachGain = 150;
  const Digraph& graph = task.graph;
  for (bool pays = true; pays;) {
    const std::size_t before = task.incumbent.size();
    for (Vertex v = 0; v < graph.vertex_count() && task.budget.spend(); ++v) {
      if (task.incumbent.contains(v) && !graph.has_loop(v) && task.budget.spend(graph.degree(v)))
        order.try_swap(v);
    }
    task.incumbent.commit();
    pays = before - task.incumbent.size() > before / kVerticesForEachGain;
  }
}

}  // namespace

void commit_first_answer(const Task& task) {
  // On a smaller graph the search proper starts within a second.
  constexpr Vertex kFewestVerticesToSwap = 200'000;
  const Vertex vertex_count = task.graph.vertex_count();
  FixedOrder order(task, junction_marks(task.graph, task.incumbent.costs()));
  keep_by_rising_degree(task, order);
  task.incumbent.commit();
  if (vertex_count >= kFewestVerticesToSwap && task.incumbent.costs().empty())
    swap_while_it_pays(task, order);
  for (Vertex v = 0; v < vertex_count; ++v) task.incumbent.add(v);
}

}  // namespace fvslab::flagship
