#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "graph/digraph.hpp"

namespace fvslab {

/// The graph of the first `arc_count` distinct arcs that `draw()` yields, loops left out.
template <typename Draw>
Digraph draw_distinct_arcs(Vertex vertex_count, std::size_t arc_count, Draw draw) {
  // Open addressing: millions of arcs in a node-based set would take seconds and a gigabyte.
  constexpr std::uint64_t kFree = 0;  // The code of a loop, so of no stored arc.
  std::vector<std::uint64_t> seen(std::bit_ceil(arc_count + arc_count / 2 + 2), kFree);
  const int shift = 64 - std::countr_zero(seen.size());
  std::vector<Arc> arcs;
  arcs.reserve(arc_count);
  while (arcs.size() < arc_count) {
    const Arc arc = draw();
    if (arc.tail == arc.head) continue;
    const std::uint64_t code = std::uint64_t{arc.tail} << 32 | arc.head;
    std::size_t slot = code * 0x9e3779b97f4a7c15 >> shift;
    while (seen[slot] != kFree && seen[slot] != code) slot = (slot + 1) & (seen.size() - 1);
    if (seen[slot] == code) continue;
    seen[slot] = code;
    arcs.push_back(arc);
  }
  return {vertex_count, arcs};
}

}  // namespace fvslab
