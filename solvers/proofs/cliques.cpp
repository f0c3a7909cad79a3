#include "solvers/proofs/cliques.hpp"

#include <numeric>
#include <set>

namespace fvslab::proofs {
namespace {

/// Grows a clique from `start`, each time by the candidate with the least `cost`. The candidates
/// are neighbours of `start`, in ascending order.
template <typename Cost>
VertexSet grow_clique(const Problem& problem, Vertex start, VertexSet candidates, Cost cost) {
  VertexSet clique = {start};
  while (!candidates.empty() && charge(problem.budget, 4 + 4 * candidates.size())) {
    const Vertex next =
        std::ranges::min(candidates, {}, [&](Vertex v) { return std::pair(cost(v), v); });
    clique.push_back(next);
    std::erase_if(candidates, [&](Vertex v) { return !problem.arcs.two_way.has_arc(next, v); });
  }
  std::ranges::sort(clique);
  return clique;
}

/// Puts each vertex, in the order of the `groups`, into the first new clique that it fits. The
/// vertices of one clique open at most one, so the result never has more cliques. Empty if the
/// budget ends.
std::vector<VertexSet> first_fit(const Problem& problem, const std::vector<VertexSet>& groups) {
  const Digraph& graph = problem.arcs.two_way;
  const auto unplaced = static_cast<Vertex>(groups.size());
  std::vector<Vertex> home(graph.vertex_count(), unplaced);
  std::vector<Vertex> neighbours_in(groups.size() + 1);
  std::vector<VertexSet> cliques;
  for (const VertexSet& group : groups) {
    for (const Vertex v : group) {
      if (!charge(problem.budget, 2 + graph.successors(v).size() / 2)) return {};
      auto first = static_cast<Vertex>(cliques.size());
      for (const Vertex u : graph.successors(v)) {
        if (home[u] < first && ++neighbours_in[home[u]] == cliques[home[u]].size()) first = home[u];
      }
      for (const Vertex u : graph.successors(v)) neighbours_in[home[u]] = 0;
      if (first == cliques.size()) cliques.emplace_back();
      cliques[first].push_back(v);
      home[v] = first;
    }
  }
  return cliques;
}

void drop_single_vertices(std::vector<VertexSet>& cliques) {
  std::erase_if(cliques, [](const VertexSet& clique) { return clique.size() < 2; });
}

}  // namespace

std::vector<VertexSet> uncovered_cliques(const Problem& problem, std::span<const double> values) {
  constexpr double kMargin = 1e-3;
  const Digraph& graph = problem.arcs.two_way;
  const std::uint64_t salt = problem.random.bits();
  std::set<VertexSet> cliques;
  std::vector<std::uint32_t> uses(graph.vertex_count());
  for (Vertex v = 0; v < graph.vertex_count() && problem.budget.spend(); ++v) {
    const auto neighbours = graph.successors(v);
    if (neighbours.empty() || values[v] > 1 - kMargin) continue;
    // The first step takes the least covered arc. Ties go to vertices that few cliques have yet.
    VertexSet clique =
        grow_clique(problem, v, {neighbours.begin(), neighbours.end()}, [&](Vertex u) {
          const auto noise =
              static_cast<double>(((salt ^ u ^ std::uint64_t{v} << 32) * 0x9e3779b97f4a7c15) >> 56);
          return values[u] + 1e-8 * (std::min(uses[u], 16U) * 256 + noise);
        });
    double kept = 0;
    for (const Vertex u : clique) kept += 1 - values[u];
    if (kept <= 1 + kMargin) continue;
    for (const Vertex u : clique) ++uses[u];
    cliques.insert(std::move(clique));
  }
  return {cliques.begin(), cliques.end()};
}

std::vector<VertexSet> disjoint_cliques(const Problem& problem) {
  const Digraph& graph = problem.arcs.two_way;
  // Vertices with the fewest free neighbours go first: they have the fewest other chances.
  std::vector<std::size_t> free_neighbours(graph.vertex_count());
  std::vector<std::uint64_t> heap;
  const auto enqueue = [&](Vertex v) {
    heap.push_back(std::uint64_t{free_neighbours[v]} << 32 | v);
    std::ranges::push_heap(heap, std::greater());
  };
  for (Vertex v = 0; v < graph.vertex_count() && problem.budget.spend(); ++v) {
    free_neighbours[v] = graph.successors(v).size();
    if (free_neighbours[v] > 0) enqueue(v);
  }
  std::vector<bool> used(graph.vertex_count());
  std::vector<VertexSet> cliques;
  while (!heap.empty() && problem.budget.spend(8)) {
    std::ranges::pop_heap(heap, std::greater());
    const auto start = static_cast<Vertex>(heap.back());
    heap.pop_back();
    if (used[start] || free_neighbours[start] == 0) continue;
    VertexSet candidates;
    std::ranges::copy_if(graph.successors(start), std::back_inserter(candidates),
                         [&](Vertex v) { return !used[v]; });
    cliques.push_back(grow_clique(problem, start, std::move(candidates),
                                  [&](Vertex v) { return free_neighbours[v]; }));
    for (const Vertex v : cliques.back()) used[v] = true;
    for (const Vertex v : cliques.back()) {
      if (!charge(problem.budget, graph.successors(v).size())) break;
      for (const Vertex u : graph.successors(v)) {
        if (!used[u] && --free_neighbours[u] > 0) enqueue(u);
      }
    }
  }
  drop_single_vertices(cliques);
  return cliques;
}

// Culberson's iterated greedy colouring, of the complement.
std::vector<VertexSet> regrouped(const Problem& problem, std::vector<VertexSet> cliques,
                                 const Turn& turn) {
  constexpr int kMostIdleRounds = 100;
  std::vector<bool> used(problem.vertex_count());
  for (const VertexSet& clique : cliques) {
    for (const Vertex v : clique) used[v] = true;
  }
  for (Vertex v = 0; v < used.size(); ++v) {
    if (!used[v]) cliques.push_back({v});
  }
  for (int idle = 0; idle < kMostIdleRounds && !turn.is_over(); ++idle) {
    problem.random.shuffle(cliques);
    std::vector<VertexSet> next = first_fit(problem, cliques);
    if (next.empty()) break;
    if (next.size() < cliques.size()) idle = 0;
    cliques = std::move(next);
  }
  drop_single_vertices(cliques);
  for (VertexSet& clique : cliques) std::ranges::sort(clique);
  return cliques;
}

}  // namespace fvslab::proofs
