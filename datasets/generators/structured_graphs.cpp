#include "datasets/generators/structured_graphs.hpp"

#include <algorithm>

#include "datasets/formats/size_limits.hpp"
#include "datasets/generators/argument_checks.hpp"
#include "support/error.hpp"
#include "support/random.hpp"

namespace fvslab {
namespace {

/// The heads of each Imase-Itoh arc and its de Bruijn twin add up to n - 1.
Digraph shift_graph(std::uint64_t n, std::uint64_t d, bool is_reflected) {
  const Vertex count = in_range("n", n, 1, kMaxVertices);
  require_room(n * in_range("d", d, 1, n));
  std::vector<Arc> arcs;
  for (Vertex tail = 0; tail < count; ++tail) {
    for (std::uint64_t r = 0; r < d; ++r) {
      const auto shifted = static_cast<Vertex>((tail * d + r) % n);
      const Vertex head = is_reflected ? count - 1 - shifted : shifted;
      if (head != tail) arcs.push_back({tail, head});
    }
  }
  return {count, arcs};
}

Digraph grid_graph(std::uint64_t s, bool alternates) {
  const Vertex side = in_range("s", s, 1, 7000);
  const auto next = [&](Vertex place, Vertex line) {
    return (place + (alternates && line % 2 == 1 ? side - 1 : 1)) % side;
  };
  std::vector<Arc> arcs;
  for (Vertex i = 0; i < side; ++i) {
    for (Vertex j = 0; j < side; ++j) {
      arcs.push_back({i * side + j, next(i, j) * side + j});
      arcs.push_back({i * side + j, i * side + next(j, i)});
    }
  }
  return {side * side, arcs};
}

}  // namespace

Digraph de_bruijn_graph(std::uint64_t n, std::uint64_t d) { return shift_graph(n, d, false); }

Digraph imase_itoh_graph(std::uint64_t n, std::uint64_t d) { return shift_graph(n, d, true); }

Digraph torus_graph(std::uint64_t s) { return grid_graph(s, false); }

Digraph street_graph(std::uint64_t s) { return grid_graph(s, true); }

Digraph greedy_adverse_graph(std::uint64_t l, std::uint64_t f, std::uint64_t d, std::uint64_t k) {
  const Vertex width = in_range("l", l, 1, kMaxVertices / 2);
  const Vertex global = width * in_range("f", f, 1, kMaxVertices / 2 / l);
  const Vertex local = width * in_range("k", k, 1, kMaxVertices / 2 / l);
  in_range("d", d, 1, l);
  require_room(f * d);
  require_room(local * (local - l + 2 * f * d));

  std::vector<Arc> arcs;
  for (Vertex v = 0; v < local; ++v) {
    for (Vertex other = 0; k > 1 && other < local; ++other) {
      if (other / width != v / width) arcs.push_back({v, other});
    }
    for (Vertex block = 0; block < global; block += width) {
      for (Vertex step = 0; step < d; ++step) {
        const Vertex g = local + (v % width + step + block) % global;
        arcs.insert(arcs.end(), {{v, g}, {g, v}});
      }
    }
  }
  return {local + global, arcs};
}

Digraph conflict_graph(std::uint64_t transactions, std::uint64_t items, std::uint64_t reads,
                       std::uint64_t writes, std::uint64_t seed) {
  const Vertex n = in_range("n", transactions, 1, kMaxVertices);
  in_range("items", items, 1, std::numeric_limits<Vertex>::max());
  in_range("writes", writes, 1, kMaxVertices / n);
  in_range("reads", reads, 0, kMaxVertices);
  Random random(seed);
  std::vector<std::pair<std::uint64_t, Vertex>> written;
  for (Vertex v = 0; v < n; ++v) {
    for (std::uint64_t i = 0; i < writes; ++i) written.emplace_back(random.below(items), v);
  }
  std::ranges::sort(written);
  require_room(static_cast<std::uint64_t>(static_cast<double>(reads + n * writes) *
                                          static_cast<double>(n * writes) /
                                          static_cast<double>(items)));

  std::vector<Arc> arcs;
  const auto touch = [&](Vertex v, std::uint64_t item) {
    auto writer = std::ranges::lower_bound(written, std::pair(item, Vertex{0}));
    for (; writer != written.end() && writer->first == item; ++writer) {
      if (writer->second != v) arcs.push_back({v, writer->second});
    }
  };
  for (const auto& [item, v] : written) touch(v, item);
  for (std::uint64_t i = 0; i < reads; ++i) {
    const Vertex reader = random.below(n);
    touch(reader, random.below(items));
  }
  return {n, arcs};
}

}  // namespace fvslab
