#include "tests/reference/plain_russo.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace fvslab::reference {
namespace {

/// The first position k with the smallest I(v, k), and that size.
std::pair<std::size_t, std::size_t> best_position(const Digraph& graph,
                                                  const std::vector<Vertex>& order,
                                                  const std::vector<int>& position, Vertex v) {
  std::vector<int> change(order.size() + 1);
  for (const Vertex u : graph.successors(v)) {
    if (position[u] >= 0) ++change[position[u] + 1];
  }
  for (const Vertex u : graph.predecessors(v)) {
    if (position[u] < 0) continue;
    ++change[0];
    --change[position[u] + 1];
  }
  std::partial_sum(change.begin(), change.end(), change.begin());
  const auto best = std::ranges::min_element(change);
  return {best - change.begin(), *best};
}

}  // namespace

std::vector<Vertex> plain_russo_sa(const Digraph& graph, double temperature, std::uint64_t tests,
                                   Random random) {
  std::vector<Vertex> order;
  std::vector<int> position(graph.vertex_count(), -1);
  std::vector<Vertex> outside(graph.vertex_count());
  std::iota(outside.begin(), outside.end(), 0);
  for (; tests > 0; --tests) {
    // The paper's p is one minus this draw.
    const double draw = random.uniform();
    const double limit = std::min(1.0, temperature * std::log2(draw / (1 - draw)));
    const std::size_t index = random.below(outside.size());
    const Vertex v = outside[index];
    const auto [k, incompatible] = best_position(graph, order, position, v);
    if (limit > 1 - static_cast<double>(incompatible)) continue;

    outside[index] = outside.back();
    outside.pop_back();
    const std::size_t first_evicted = outside.size();
    for (std::size_t i = 0; i < k; ++i) {
      if (graph.has_arc(v, order[i])) outside.push_back(order[i]);
    }
    for (std::size_t i = order.size(); i-- > k;) {
      if (graph.has_arc(order[i], v)) outside.push_back(order[i]);
    }
    order.insert(order.begin() + static_cast<int>(k), v);
    for (const Vertex u : std::span(outside).subspan(first_evicted)) {
      std::erase(order, u);
      position[u] = -1;
    }
    for (std::size_t i = 0; i < order.size(); ++i) position[order[i]] = static_cast<int>(i);
  }
  std::ranges::sort(outside);
  return outside;
}

}  // namespace fvslab::reference
