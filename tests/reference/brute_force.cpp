#include "tests/reference/brute_force.hpp"

#include <algorithm>
#include <bit>

namespace fvslab::reference {

std::vector<std::vector<bool>> reachability(const Digraph& graph,
                                            const std::vector<Vertex>& removed) {
  const Vertex n = graph.vertex_count();
  std::vector<std::vector<bool>> reaches(n, std::vector<bool>(n));
  for (const Arc arc : graph.arcs()) {
    reaches[arc.tail][arc.head] =
        std::ranges::count(removed, arc.tail) + std::ranges::count(removed, arc.head) == 0;
  }
  for (Vertex via = 0; via < n; ++via) {
    for (Vertex from = 0; from < n; ++from) {
      if (!reaches[from][via]) continue;
      for (Vertex to = 0; to < n; ++to) reaches[from][to] = reaches[from][to] || reaches[via][to];
    }
  }
  return reaches;
}

bool is_feedback_set(const Digraph& graph, const std::vector<Vertex>& removed) {
  const auto reaches = reachability(graph, removed);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (reaches[v][v]) return false;
  }
  return true;
}

std::size_t optimum(const Digraph& graph) {
  const Vertex n = graph.vertex_count();
  std::vector<unsigned> successors(n);
  for (const Arc arc : graph.arcs()) successors[arc.tail] |= 1U << arc.head;
  // A set is acyclic if it has a sink and is acyclic without it.
  std::vector<bool> acyclic(std::size_t{1} << n);
  acyclic[0] = true;
  int largest = 0;
  for (unsigned set = 1; set < acyclic.size(); ++set) {
    for (Vertex v = 0; v < n; ++v) {
      if ((set >> v & 1) == 0 || (successors[v] & set) != 0) continue;
      acyclic[set] = acyclic[set ^ 1U << v];
      break;
    }
    if (acyclic[set]) largest = std::max(largest, std::popcount(set));
  }
  return n - largest;
}

}  // namespace fvslab::reference
