#include "tests/reference/plain_trsa.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/shared/swap_moves.hpp"

// NOLINTBEGIN(misc-no-recursion): the pseudocode is recursive.
namespace fvslab::reference {

PlainThresholdSearch::PlainThresholdSearch(Digraph graph, const std::vector<Vertex>& solution,
                                           Random random)
    : graph_(std::move(graph)), taken_(graph_.vertex_count()), random_(random) {
  for (const Vertex v : solution) taken_[v] = true;
}

std::vector<Vertex> PlainThresholdSearch::solution() const {
  std::vector<Vertex> vertices;
  for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
    if (taken_[v]) vertices.push_back(v);
  }
  return vertices;
}

void PlainThresholdSearch::pass(double threshold, double temperature) {
  std::vector<Vertex> sequence = solution();
  std::size_t size = sequence.size();
  std::erase_if(sequence, [&](Vertex v) { return graph_.has_loop(v); });
  std::ranges::stable_sort(sequence, {}, [&](Vertex v) { return graph_.degree(v); });
  if (random_.coin()) random_.shuffle(sequence);
  const std::uint64_t key = random_.bits();
  for (const Vertex u : sequence) {
    std::size_t l = 1;
    if (static_cast<double>(size) < threshold) {
      const double p = random_.uniform();
      for (l = 5; l > 1 && std::exp((1 - static_cast<double>(l)) / temperature) <= p;) --l;
    }
    const std::vector<bool> before = taken_;
    taken_[u] = false;
    std::size_t k = 0;
    for (const Vertex v : graph_.successors(u)) {
      if (taken_[v] || !graph_.has_arc(v, u)) continue;
      taken_[v] = true;
      ++k;
    }
    if (k <= l && take_vertices(u, l, k, key + (std::uint64_t{u} << 32))) {
      size = std::count(taken_.begin(), taken_.end(), true);
    } else {
      taken_ = before;
    }
  }
}

bool PlainThresholdSearch::take_vertices(Vertex u, std::size_t l, std::size_t k,
                                         std::uint64_t key) {
  std::vector<bool> seen(graph_.vertex_count());
  std::vector<Vertex> cycle;
  if (!find_path(u, u, seen, cycle)) return true;
  if (k == l) return false;
  const CycleOrder order(key, k);
  std::ranges::sort(cycle, std::greater(), [&](Vertex v) { return order.rank(v, graph_); });
  for (const Vertex v : cycle) {
    taken_[v] = true;
    if (take_vertices(u, l, k + 1, key)) return true;
    taken_[v] = false;
  }
  return false;
}

bool PlainThresholdSearch::find_path(Vertex from, Vertex to, std::vector<bool>& seen,
                                     std::vector<Vertex>& path) const {
  for (const Vertex next : graph_.successors(from)) {
    if (next == to) return true;
    if (taken_[next] || seen[next]) continue;
    seen[next] = true;
    path.push_back(next);
    if (find_path(next, to, seen, path)) return true;
    path.pop_back();
  }
  return false;
}

}  // namespace fvslab::reference
// NOLINTEND(misc-no-recursion)
