#include "harness/soundness/small_graphs.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>

namespace fvslab {
namespace {

/// A code has a bit for each possible arc, and the vertex count above them.
constexpr int kArcBits = 16;

Digraph shuffled(Vertex count, std::vector<Arc> arcs, Random& random) {
  std::vector<Vertex> number(count);
  std::iota(number.begin(), number.end(), 0);
  random.shuffle(number);
  for (Arc& arc : arcs) arc = {number[arc.tail], number[arc.head]};
  return {count, arcs};
}

Digraph without_vertex(Vertex count, std::vector<Arc> arcs, Vertex v) {
  std::erase_if(arcs, [&](const Arc& arc) { return arc.tail == v || arc.head == v; });
  const auto renumber = [&](Vertex u) { return u > v ? u - 1 : u; };
  for (Arc& arc : arcs) arc = {renumber(arc.tail), renumber(arc.head)};
  return {count - 1, arcs};
}

/// One-way cycles among two-way arcs are what fools a rule that comes from vertex cover.
void add_triangles(Vertex vertices, std::vector<Arc>& arcs, Random& random) {
  for (Vertex left = random.coin() ? random.below(4U) : 0; left > 0; --left) {
    const std::array cycle = {random.below(vertices), random.below(vertices),
                              random.below(vertices)};
    for (std::size_t i = 0; i < 3; ++i) {
      if (cycle[i] != cycle[(i + 1) % 3]) arcs.push_back({cycle[i], cycle[(i + 1) % 3]});
    }
  }
}

}  // namespace

std::vector<std::uint32_t> every_graph_up_to(Vertex vertices) {
  std::vector<std::uint32_t> codes;
  for (Vertex count = 0; count <= vertices; ++count) {
    for (int arcs = 0; arcs <= static_cast<int>(count * count); ++arcs) {
      for (std::uint32_t bits = 0; bits < 1U << (count * count); ++bits) {
        if (std::popcount(bits) == arcs) codes.push_back(count << kArcBits | bits);
      }
    }
  }
  return codes;
}

Digraph coded_graph(std::uint32_t code) {
  const Vertex count = code >> kArcBits;
  std::vector<Arc> arcs;
  for (Vertex bit = 0; bit < count * count; ++bit) {
    if ((code >> bit & 1) != 0) arcs.push_back({bit / count, bit % count});
  }
  return {count, arcs};
}

Digraph varied_graph(Vertex vertices, Random& random) {
  // Most rules look for vertices of low degree, so half of the graphs are sparse.
  const double joined =
      random.coin() ? (1.5 + 3 * random.uniform()) / vertices : 1.1 * random.uniform();
  const double two_way = std::array{0.0, 1.0, 0.8, random.uniform()}[random.below(4U)];
  const double looped = random.below(5U) == 0 ? 0.15 : 0;
  const Vertex twin = random.below(4U) == 0 ? vertices - 1 : kNoVertex;

  std::vector<Arc> arcs;
  const auto add = [&](Vertex tail, Vertex head) {
    arcs.push_back({tail, head});
    if (twin != kNoVertex && tail == 0) arcs.push_back({twin, head});
    if (twin != kNoVertex && head == 0) arcs.push_back({tail, twin});
  };
  for (Vertex u = 0; u < std::min(vertices, twin); ++u) {
    if (random.uniform() <= looped) add(u, u);
    for (Vertex v = 0; v < u; ++v) {
      if (random.uniform() > joined) continue;
      const bool both = random.uniform() <= two_way;
      const bool forward = random.coin();
      if (both || forward) add(u, v);
      if (both || !forward) add(v, u);
    }
  }
  add_triangles(vertices, arcs, random);
  return shuffled(vertices, std::move(arcs), random);
}

Digraph graph_near(const Digraph& graph, Random& random) {
  const bool grows = graph.vertex_count() == 0 || random.coin();
  const Vertex count = graph.vertex_count() + (grows ? 1 : 0);
  std::vector<Arc> arcs = graph.arcs();
  for (Vertex left = random.below(6U); left > 0; --left) {
    Arc arc{grows && random.coin() ? count - 1 : random.below(count), random.below(count)};
    if (random.coin()) std::swap(arc.tail, arc.head);
    if (!arcs.empty() && random.below(4U) == 0) arc = arcs[random.below(arcs.size())];
    if (std::erase(arcs, arc) > 0) continue;
    arcs.push_back(arc);
    if (random.coin()) arcs.push_back({arc.head, arc.tail});
  }
  return shuffled(count, std::move(arcs), random);
}

std::vector<Digraph> one_step_smaller(const Digraph& graph) {
  const Vertex count = graph.vertex_count();
  const std::vector<Arc> arcs = graph.arcs();
  std::vector<Digraph> smaller;
  for (Vertex v = 0; v < count; ++v) {
    smaller.push_back(without_vertex(count, arcs, v));
    std::vector<Arc> joined = arcs;
    for (const Vertex tail : graph.predecessors(v)) {
      for (const Vertex head : graph.successors(v)) joined.push_back({tail, head});
    }
    smaller.push_back(without_vertex(count, std::move(joined), v));
  }
  for (const Arc& arc : arcs) {
    std::vector<Arc> fewer = arcs;
    std::erase(fewer, arc);
    smaller.emplace_back(count, fewer);
    if (arc.tail < arc.head && std::erase(fewer, Arc{arc.head, arc.tail}) > 0)
      smaller.emplace_back(count, fewer);
  }
  return smaller;
}

}  // namespace fvslab
