#include "datasets/generators/random_graphs.hpp"

#include <numeric>

#include "datasets/formats/size_limits.hpp"
#include "datasets/generators/distinct_arcs.hpp"
#include "support/error.hpp"
#include "support/random.hpp"

namespace fvslab {
namespace {

Vertex checked_vertex_count(std::uint64_t vertex_count, std::uint64_t arc_count) {
  if (vertex_count == 0 || vertex_count > kMaxVertices) {
    throw InputError("n must be from 1 to {}", kMaxVertices);
  }
  const std::uint64_t most_arcs = std::min(kMaxArcs, vertex_count * (vertex_count - 1));
  if (arc_count > most_arcs) {
    throw InputError("m must be at most {} when n is {}", most_arcs, vertex_count);
  }
  return static_cast<Vertex>(vertex_count);
}

/// Arcs whose tail and then head are drawn in the same way.
template <typename DrawVertex>
Digraph draw_ends(Vertex vertex_count, std::size_t arc_count, DrawVertex draw_vertex) {
  return draw_distinct_arcs(vertex_count, arc_count, [&] {
    return Arc{draw_vertex(), draw_vertex()};  // Braces fix the order of evaluation.
  });
}

}  // namespace

Digraph pardalos_graph(Vertex vertex_count, std::size_t arc_count, std::uint64_t seed) {
  constexpr std::uint64_t kModulus = 2'147'483'647;
  // Whole-number division is essential: scaling by floating point changes seven of the graphs.
  // For sizes and seeds other than the published ones it can overshoot, which Digraph refuses.
  return draw_ends(vertex_count, arc_count, [&, state = seed]() mutable {
    state = state * 16807 % kModulus;
    return static_cast<Vertex>(state / (kModulus / vertex_count));
  });
}

Digraph gnm_graph(std::uint64_t vertex_count, std::uint64_t arc_count, std::uint64_t seed) {
  const Vertex n = checked_vertex_count(vertex_count, arc_count);
  Random random(seed);
  return draw_ends(n, arc_count, [&] { return random.below(n); });
}

Digraph skewed_graph(std::uint64_t vertex_count, std::uint64_t arc_count, std::uint64_t seed) {
  const Vertex n = checked_vertex_count(vertex_count, arc_count);
  Random random(seed);
  std::vector<Vertex> by_rank(n);
  std::iota(by_rank.begin(), by_rank.end(), 0);
  random.shuffle(by_rank);
  // The square of a uniform number gives the vertex of rank r a degree in proportion to 1 /
  // sqrt(r).
  return draw_ends(n, arc_count, [&] {
    const double u = 1 - random.uniform();
    return by_rank[static_cast<Vertex>(u * u * n)];
  });
}

Digraph two_way_graph(std::uint64_t vertex_count, std::uint64_t arc_count, std::uint64_t seed) {
  const Vertex n = checked_vertex_count(vertex_count, arc_count);
  Random random(seed);
  return draw_distinct_arcs(n, arc_count, [&, last = Arc{}, mirror = false]() mutable {
    last = mirror ? Arc{last.head, last.tail} : Arc{random.below(n), random.below(n)};
    mirror = !mirror && random.below(3U) == 0;
    return last;
  });
}

}  // namespace fvslab
