#include "datasets/generators/random_graphs.hpp"

#include <algorithm>
#include <numeric>

#include "datasets/formats/size_limits.hpp"
#include "datasets/generators/argument_checks.hpp"
#include "datasets/generators/distinct_arcs.hpp"
#include "support/error.hpp"
#include "support/random.hpp"

namespace fvslab {
namespace {

Vertex checked_vertex_count(std::uint64_t vertex_count, std::uint64_t arc_count) {
  const Vertex n = in_range("n", vertex_count, 1, kMaxVertices);
  const std::uint64_t most_arcs = std::min(kMaxArcs, vertex_count * (vertex_count - 1));
  if (arc_count > most_arcs) {
    throw InputError("m must be at most {} when n is {}", most_arcs, vertex_count);
  }
  return n;
}

/// Arcs whose tail and then head are drawn in the same way.
template <typename DrawVertex>
Digraph draw_ends(Vertex vertex_count, std::size_t arc_count, DrawVertex draw_vertex) {
  return draw_distinct_arcs(vertex_count, arc_count, [&] {
    return Arc{draw_vertex(), draw_vertex()};  // Braces fix the order of evaluation.
  });
}

std::vector<Vertex> shuffled_vertices(Vertex vertex_count, Random& random) {
  std::vector<Vertex> vertices(vertex_count);
  std::iota(vertices.begin(), vertices.end(), 0);
  random.shuffle(vertices);
  return vertices;
}

struct Point {
  std::int64_t x;
  std::int64_t y;
  Vertex vertex;
};

struct NearPair {
  std::int64_t squared_distance;
  Vertex first;
  Vertex second;
  auto operator<=>(const NearPair&) const = default;
};

/// The pairs that are nearer than `reach`, in no order.
std::vector<NearPair> near_pairs(std::vector<Point>& points, std::int64_t reach) {
  // In strips of that width, a point's partners follow it in its own strip or lie in the next.
  const auto place = [&](const Point& p) { return std::pair(p.x / reach, p.y); };
  std::ranges::sort(points, {}, place);
  std::vector<NearPair> pairs;
  for (auto p = points.begin(); p != points.end(); ++p) {
    const std::int64_t strip = p->x / reach;
    const auto beside =
        std::ranges::lower_bound(points, std::pair(strip + 1, p->y - reach), {}, place);
    for (const auto& [start, its_strip] : {std::pair(p + 1, strip), std::pair(beside, strip + 1)}) {
      for (auto q = start; q != points.end() && place(*q) < std::pair(its_strip, p->y + reach);
           ++q) {
        const std::int64_t squared = (p->x - q->x) * (p->x - q->x) + (p->y - q->y) * (p->y - q->y);
        if (squared < reach * reach)
          pairs.push_back(
              {squared, std::min(p->vertex, q->vertex), std::max(p->vertex, q->vertex)});
      }
    }
  }
  return pairs;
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
  const std::vector<Vertex> by_rank = shuffled_vertices(n, random);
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

Digraph geometric_graph(std::uint64_t vertex_count, std::uint64_t arc_count,
                        std::uint64_t two_way_percent, std::uint64_t seed) {
  const Vertex n = checked_vertex_count(vertex_count, arc_count);
  in_range("percent", two_way_percent, 0, 100);
  if (const std::uint64_t most = vertex_count * (n - 1) / 2; arc_count > most)
    throw InputError("m must be at most {} when n is {}", most, n);
  // Whole numbers give the same graph on every machine.
  constexpr std::uint32_t kSide = 1U << 29;
  Random random(seed);
  std::vector<Point> points;
  for (Vertex v = 0; v < n; ++v) points.push_back({random.below(kSide), random.below(kSide), v});
  std::vector<NearPair> pairs;
  for (std::int64_t reach = kSide / n; pairs.size() < arc_count; reach += reach / 2 + 1)
    pairs = near_pairs(points, reach);
  std::ranges::sort(pairs);
  std::vector<Arc> arcs;
  for (auto pair = pairs.begin(); arcs.size() < arc_count; ++pair) {
    const Arc arc = random.coin() ? Arc{pair->first, pair->second} : Arc{pair->second, pair->first};
    arcs.push_back(arc);
    // A two-way pair counts as two of the arcs.
    if (random.below(200 - two_way_percent) < two_way_percent && arcs.size() < arc_count)
      arcs.push_back({arc.head, arc.tail});
  }
  return {n, arcs};
}

Digraph tournament_graph(std::uint64_t vertex_count, std::uint64_t forward_percent,
                         std::uint64_t seed) {
  const Vertex n = checked_vertex_count(vertex_count, 0);
  in_range("percent", forward_percent, 0, 100);
  require_room(vertex_count * (n - 1) / 2);
  Random random(seed);
  const std::vector<Vertex> order = shuffled_vertices(n, random);
  std::vector<Arc> arcs;
  for (Vertex i = 0; i < n; ++i) {
    for (Vertex j = i + 1; j < n; ++j) {
      const bool is_forward = random.below(100U) < forward_percent;
      arcs.push_back({order[is_forward ? i : j], order[is_forward ? j : i]});
    }
  }
  return {n, arcs};
}

}  // namespace fvslab
