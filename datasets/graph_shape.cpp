#include "datasets/graph_shape.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/random.hpp"

namespace fvslab {
namespace {

using Colours = std::vector<std::uint64_t>;

std::uint64_t mixed(std::uint64_t value) { return split_mix(value); }

/// Weisfeiler and Leman's refinement: each vertex takes in the colours of its neighbours.
void refine(const Digraph& graph, Colours& colours) {
  constexpr int kRounds = 3;
  const auto sum_over = [&](std::span<const Vertex> neighbours) {
    std::uint64_t sum = 0;
    for (const Vertex v : neighbours) sum += colours[v];
    return sum;
  };
  Colours next(colours.size());
  for (int round = 0; round < kRounds; ++round) {
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      next[v] = mixed(mixed(mixed(colours[v]) + sum_over(graph.successors(v))) +
                      sum_over(graph.predecessors(v)));
    }
    colours.swap(next);
  }
}

/// A hash of how many arcs join each two levels of a breadth-first search.
std::uint64_t view_from(const Digraph& graph, Vertex start) {
  std::vector<std::uint32_t> levels(graph.vertex_count());
  std::vector<Vertex> queue = {start};
  levels[start] = 1;
  std::uint64_t view = 0;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    const Vertex tail = queue[next];
    for (const Vertex head : graph.successors(tail)) {
      if (levels[head] == 0) levels[queue.emplace_back(head)] = levels[tail] + 1;
      view += mixed(std::uint64_t{levels[tail]} << 32 | levels[head]);
    }
  }
  return view;
}

/// Refinement cannot tell regular graphs apart, such as one ring from two. A search from each
/// vertex can, where the graph is small enough for that.
bool needs_searches(const Digraph& graph, const Colours& colours) {
  constexpr std::uint64_t kMostSteps = 20'000'000;
  const std::uint64_t vertices = graph.vertex_count() - isolated_count(graph);
  if (vertices * graph.arc_count() > kMostSteps) return false;
  Colours used;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (graph.degree(v) > 0) used.push_back(colours[v]);
  }
  std::ranges::sort(used);
  const auto distinct =
      static_cast<std::uint64_t>(std::unique(used.begin(), used.end()) - used.begin());
  return 2 * distinct < vertices;
}

}  // namespace

std::string shape_checksum(const Digraph& graph) {
  Colours colours(graph.vertex_count());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) colours[v] = mixed(graph.has_loop(v) ? 1 : 0);
  refine(graph, colours);
  const bool searches = needs_searches(graph, colours);
  std::uint64_t sum = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (graph.degree(v) > 0) sum += mixed(colours[v] + (searches ? view_from(graph, v) : 0));
  }
  return fmt::format("{:016x}", sum);
}

std::uint64_t isolated_count(const Digraph& graph) {
  std::uint64_t count = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) count += graph.degree(v) == 0 ? 1 : 0;
  return count;
}

}  // namespace fvslab
