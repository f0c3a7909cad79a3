#pragma once

#include "datasets/catalogue/catalogue.hpp"
#include "tests/helpers/testing.hpp"

namespace fvslab {

/// How many random graphs a test draws. FVSLAB_TRIALS multiplies it, for a longer check.
inline int trial_count(int usual) {
  const char* factor = std::getenv("FVSLAB_TRIALS");
  return usual * (factor == nullptr ? 1 : std::stoi(factor));
}

inline Digraph loop_free(const Digraph& graph) {
  std::vector<Arc> arcs = graph.arcs();
  std::erase_if(arcs, [](Arc arc) { return arc.tail == arc.head; });
  return {graph.vertex_count(), arcs};
}

/// Too large for brute force. The share of two-way arcs varies by draw.
inline Digraph middle_graph(Random& random) {
  const Vertex n = 25 + random.below(25U);
  const double two_way = random.below(4U) / 3.0;
  std::vector<Arc> arcs;
  for (std::size_t count = 2 * n + random.below(2 * n); count > 0; --count) {
    const Arc arc{random.below(n), random.below(n)};
    arcs.push_back(arc);
    if (random.uniform() <= two_way) arcs.push_back({arc.head, arc.tail});
  }
  return {n, arcs};
}

/// It also has vertices that the reductions take.
inline Digraph graph_of_three_hard_components() {
  std::vector<Arc> arcs = {{150, 150}, {150, 0}, {0, 150}};
  for (Vertex first = 0;
       const char* name : {"pardalos/P50-200", "pardalos/P50-250", "dense/50-250-1"}) {
    for (const Arc arc : load_graph(name).graph.arcs())
      arcs.push_back({first + arc.tail, first + arc.head});
    first += 50;
  }
  return {151, arcs};
}

}  // namespace fvslab
