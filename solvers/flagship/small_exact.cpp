#include "solvers/flagship/small_exact.hpp"

#include <array>
#include <bit>

namespace fvslab::flagship {
namespace {

using Set = std::uint64_t;

Set only(Vertex v) { return Set{1} << v; }
Vertex first_of(Set set) { return static_cast<Vertex>(std::countr_zero(set)); }
std::size_t size_of(Set set) { return static_cast<std::size_t>(std::popcount(set)); }

template <typename Visit>
void for_each(Set set, Visit visit) {
  for (; set != 0; set &= set - 1) visit(first_of(set));
}

/// A node of the search: the graph on the undecided vertices, and those taken on the way.
struct Node {
  std::array<Set, kMostExactVertices> in{};
  std::array<Set, kMostExactVertices> out{};
  Set undecided = 0;
  Set taken = 0;

  void take(Vertex v) {
    undecided &= ~only(v);
    taken |= only(v);
  }

  void bypass(Vertex v) {
    undecided &= ~only(v);
    for_each(in[v] & undecided, [&](Vertex tail) { out[tail] |= out[v]; });
    for_each(out[v] & undecided, [&](Vertex head) { in[head] |= in[v]; });
  }

  /// The rules of Levy and Low.
  void reduce() {
    for (Set before = 0; before != undecided;) {
      before = undecided;
      for_each(before, [&](Vertex v) {
        if ((out[v] & only(v)) != 0) {
          take(v);
        } else if (size_of(in[v] & undecided) <= 1 || size_of(out[v] & undecided) <= 1) {
          bypass(v);
        }
      });
    }
  }

  /// Packs disjoint dicliques, each of which costs all but one vertex, and then triangles.
  std::size_t lower_bound() const {
    std::size_t bound = size_of(taken);
    Set lone = 0;
    for (Set left = undecided; left != 0;) {
      Set clique = 0;
      for (Set fitting = left; fitting != 0;) {
        const Vertex v = first_of(fitting);
        clique |= only(v);
        fitting &= in[v] & out[v];
      }
      left &= ~clique;
      bound += size_of(clique) - 1;
      if (size_of(clique) == 1) lone |= clique;
    }
    for_each(lone, [&](Vertex u) {
      for_each(out[u] & lone, [&](Vertex v) {
        const Set closing = out[v] & in[u] & lone;
        if ((lone & only(u)) == 0 || closing == 0) return;
        lone &= ~(only(u) | only(v) | only(first_of(closing)));
        ++bound;
      });
    });
    return bound;
  }

  Vertex busiest() const {
    std::pair<std::size_t, Vertex> best{};
    for_each(undecided, [&](Vertex v) {
      best = std::max(best, {size_of(in[v] & undecided) * size_of(out[v] & undecided), v});
    });
    return best.second;
  }
};

}  // namespace

bool solve_exactly(const Task& task, std::uint64_t most_nodes) {
  std::vector<Node> open(1);
  for (Vertex v = 0; v < task.graph.vertex_count(); ++v) {
    open[0].undecided |= only(v);
    for (const Vertex tail : task.graph.predecessors(v)) open[0].in[v] |= only(tail);
    for (const Vertex head : task.graph.successors(v)) open[0].out[v] |= only(head);
  }
  for (; !open.empty() && most_nodes > 0 && task.budget.spend(kMostExactVertices); --most_nodes) {
    open.back().reduce();
    if (open.back().lower_bound() >= task.incumbent.best_size()) {
      open.pop_back();
    } else if (open.back().undecided == 0) {
      std::vector<Vertex> solution;
      for_each(open.back().taken, [&](Vertex v) { solution.push_back(v); });
      task.incumbent.offer(solution);
    } else {
      Node without = open.back();
      const Vertex v = without.busiest();
      without.take(v);
      open.back().bypass(v);
      open.push_back(without);
    }
  }
  return open.empty();
}

}  // namespace fvslab::flagship
