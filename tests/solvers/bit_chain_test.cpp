#include "solvers/flagship/bit_chain.hpp"

#include "datasets/catalogue/catalogue.hpp"
#include "graph/verifier.hpp"
#include "tests/helpers/testing.hpp"
#include "tests/reference/brute_force.hpp"
#include "tests/reference/task_parts.hpp"

namespace fvslab {
namespace {

/// The members on a shortest cycle through `u`, by plain breadth-first search. 0 if there is none.
std::size_t plain_shortest_cycle(const Digraph& graph, std::vector<bool> members, Vertex u) {
  std::vector<Vertex> level = {u};
  for (std::size_t length = 0; !level.empty(); ++length) {
    std::vector<Vertex> next;
    for (const Vertex v : level) {
      for (const Vertex head : graph.successors(v)) {
        if (head == u) return length;
        if (members[head]) next.push_back(head);
        members[head] = false;
      }
    }
    level = next;
  }
  return 0;
}

TEST(BitGraph, FindsAShortestCycleAtEveryWidthOfItsRows) {
  Random random(5);
  for (const char* name : {"gnm/1024-2000-1", "dense/1024-6000-1", "torus/32", "gnm/63-200-1"}) {
    const Digraph graph = load_graph(name).graph;
    const Vertex n = graph.vertex_count();
    Budget budget;
    flagship::BitGraph bits(graph, budget);
    std::vector<bool> members(n);
    const auto expect_plain_answer = [&](Vertex u) {
      std::vector<Vertex> cycle;
      const bool found = bits.find_cycle(u, cycle);
      ASSERT_EQ(found, !cycle.empty());
      ASSERT_EQ(cycle.size(), plain_shortest_cycle(graph, members, u)) << name;
      std::vector<bool> on_cycle(n);
      for (const Vertex v : cycle) on_cycle[v] = members[v];
      ASSERT_EQ(plain_shortest_cycle(graph, on_cycle, u), cycle.size()) << name;
    };
    for (Vertex u = 0; u < n && !HasFailure(); ++u) {
      if (const Vertex v = random.below(n); members[v]) {
        members[v] = false;
        bits.hide(v);
        expect_plain_answer(u);
        bits.reveal(v);
        bits.erase(v);
        expect_plain_answer(v);
        bits.insert(v);
        members[v] = true;
      }
      expect_plain_answer(u);
      bits.insert(u);
      members[u] = true;
    }
  }
}

TEST(BitChain, StaysFeasibleAndFindsTheOptimumOfSmallGraphs) {
  for (int seed = 1; seed <= 60; ++seed) {
    TaskParts parts(load_graph("gnm/12-" + std::to_string(20 + seed) + "-1").graph);
    flagship::BitChain chain(parts.task(), parts.current());
    for (int sweep = 0; sweep < 100; ++sweep) {
      chain.sweep(1);
      std::vector<Vertex> current = parts.current();
      std::erase_if(current, [&](Vertex v) { return !chain.solution().contains(v); });
      ASSERT_THAT(find_remaining_cycle(parts.graph, current), IsEmpty()) << seed;
    }
    EXPECT_EQ(chain.solution().best_size(), reference::optimum(parts.graph)) << seed;
  }
}

}  // namespace
}  // namespace fvslab
