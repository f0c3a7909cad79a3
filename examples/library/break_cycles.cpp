// Proves how few vertices break all cycles of a 6 by 6 torus. See docs/library.md.

#include <iostream>

#include "fvslab/fvslab.hpp"

int main() try {
  constexpr fvslab::Vertex kSide = 6;
  std::vector<fvslab::Arc> arcs;
  for (fvslab::Vertex row = 0; row < kSide; ++row) {
    for (fvslab::Vertex column = 0; column < kSide; ++column) {
      const fvslab::Vertex v = row * kSide + column;
      arcs.push_back({v, row * kSide + (column + 1) % kSide});
      arcs.push_back({v, (row + 1) % kSide * kSide + column});
    }
  }
  const fvslab::Digraph graph(kSide * kSide, arcs);

  const fvslab::Result result = fvslab::solve(graph, {.solver = "exact", .time_limit = 60});

  std::cout << "size " << result.size() << ", lower bound " << result.lower_bound << ", "
            << to_string(result.stop) << '\n';
  for (const fvslab::Vertex v : result.solution) std::cout << v << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
