#include "tests/reference/graph_families.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "support/random.hpp"

namespace fvslab::reference {
namespace {

using Arcs = std::vector<Arc>;

void join_both_ways(Arcs& arcs, Vertex u, Vertex v) { arcs.insert(arcs.end(), {{u, v}, {v, u}}); }

/// Many vertices feed a chain, whose end feeds them all.
Arcs fan_into_chain(Vertex size) {
  Arcs arcs;
  for (Vertex v = 0; v < size; ++v) {
    arcs.insert(arcs.end(), {{v, size}, {2 * size, v}, {size + v, size + v + 1}});
  }
  return arcs;
}

/// The same with a chain whose links open one by one: each leads to the next two.
Arcs fan_into_braid(Vertex size) {
  Arcs arcs = fan_into_chain(size);
  for (Vertex v = size; v + 2 <= 2 * size; ++v) arcs.push_back({v, v + 2});
  return arcs;
}

/// Two hubs, joined both ways to each vertex of many cycles of three.
Arcs hubs(Vertex size) {
  Arcs arcs;
  for (Vertex v = 0; v < size / 3 * 3; ++v) {
    arcs.push_back({v, v / 3 * 3 + (v + 1) % 3});
    join_both_ways(arcs, v, size);
    join_both_ways(arcs, v, size + 1);
  }
  return arcs;
}

/// A hub with a two-way arc to every third vertex of a two-way cycle, where folds follow each
/// other.
Arcs wheel(Vertex size) {
  Arcs arcs;
  for (Vertex v = 0; v < size; ++v) {
    join_both_ways(arcs, v, (v + 1) % size);
    if (v % 3 == 0) join_both_ways(arcs, v, size);
  }
  return arcs;
}

Arcs two_way_grid(Vertex size) {
  const auto side = static_cast<Vertex>(std::sqrt(size));
  Arcs arcs;
  for (Vertex v = 0; v < side * side; ++v) {
    if (v % side > 0) join_both_ways(arcs, v, v - 1);
    if (v >= side) join_both_ways(arcs, v, v - side);
  }
  return arcs;
}

Arcs tournament(Vertex size) {
  Random random(1);
  Arcs arcs;
  for (Vertex u = 0; arcs.size() < 3 * std::size_t{size}; ++u) {
    for (Vertex v = 0; v < u; ++v) arcs.push_back(random.coin() ? Arc{u, v} : Arc{v, u});
  }
  return arcs;
}

constexpr std::array<GraphFamily, 6> kFamilies = {{{"fan_into_chain", fan_into_chain},
                                                   {"fan_into_braid", fan_into_braid},
                                                   {"hubs", hubs},
                                                   {"wheel", wheel},
                                                   {"two_way_grid", two_way_grid},
                                                   {"tournament", tournament}}};

}  // namespace

std::span<const GraphFamily> graph_families() { return kFamilies; }

Digraph member_of(const GraphFamily& family, Vertex size, Numbering numbering) {
  Arcs arcs = family.arcs(size);
  Vertex count = 0;
  for (const Arc arc : arcs) count = std::max({count, arc.tail + 1, arc.head + 1});
  std::vector<Vertex> number(count);
  std::iota(number.begin(), number.end(), 0);
  if (numbering == Numbering::kReversed) std::ranges::reverse(number);
  if (numbering == Numbering::kShuffled) Random(1).shuffle(number);
  for (Arc& arc : arcs) arc = {number[arc.tail], number[arc.head]};
  return {count, arcs};
}

Digraph sparse_mixed_graph(Random& random) {
  const Vertex n = 7 + random.below(5U);
  const Vertex twins = random.coin() ? 2 : 0;
  std::vector<Arc> arcs;
  const auto join = [&](Vertex u, Vertex v) {
    if (u != v) arcs.insert(arcs.end(), {{u, v}, {v, u}});
  };
  for (Vertex v = 0; v < 3 * twins; ++v) join(v / 3, twins + v % 3);
  for (Vertex left = n / 2 + random.below(n); left > 0; --left) {
    join(twins + random.below(n - twins), twins + random.below(n - twins));
  }
  for (Vertex left = random.below(4U); left > 0; --left) {
    const std::array cycle = {random.below(n), random.below(n), random.below(n)};
    for (std::size_t i = 0; i < 3; ++i) {
      if (cycle[i] != cycle[(i + 1) % 3]) arcs.push_back({cycle[i], cycle[(i + 1) % 3]});
    }
  }
  return {n, arcs};
}

}  // namespace fvslab::reference
