#include "graph/components.hpp"
#include "graph/verifier.hpp"
#include "tests/helpers/testing.hpp"
#include "tests/reference/brute_force.hpp"

namespace fvslab {
namespace {

TEST(Digraph, SortsBothDirectionsAndCountsARepeatedArcOnce) {
  const Digraph graph(4, {{0, 3}, {0, 1}, {2, 1}, {0, 3}, {2, 2}});
  EXPECT_EQ(graph.arc_count(), 4);
  EXPECT_EQ(graph.loop_count(), 1);
  EXPECT_TRUE(std::ranges::equal(graph.successors(0), std::vector<Vertex>{1, 3}));
  EXPECT_TRUE(std::ranges::equal(graph.predecessors(1), std::vector<Vertex>{0, 2}));
  EXPECT_EQ(Digraph::from_block(graph.block(), nullptr).arcs(), graph.arcs());
}

TEST(Digraph, RefusesAnArcOutsideIt) { EXPECT_THROW(Digraph(2, {{0, 2}}), std::out_of_range); }

TEST(Components, AgreeWithMutualReachability) {
  Random random(1);
  for (int trial = 0; trial < 2000; ++trial) {
    const Digraph graph = small_graph(random, 10);
    const auto reaches = reference::reachability(graph);
    const std::vector<Vertex> component = strong_components(graph).of_vertex;
    for (Vertex u = 0; u < graph.vertex_count(); ++u) {
      for (Vertex v = 0; v < u; ++v) {
        ASSERT_EQ(component[u] == component[v], reaches[u][v] && reaches[v][u]) << trial;
      }
    }
    for (const Arc arc : graph.arcs()) ASSERT_GE(component[arc.tail], component[arc.head]);
  }
}

TEST(Verifier, AgreesWithBruteForceAndShowsARealCycle) {
  Random random(2);
  int invalid = 0;
  for (int trial = 0; trial < 4000; ++trial) {
    const Digraph graph = small_graph(random, 10);
    std::vector<Vertex> removed;
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      if (random.below(3U) == 0) removed.push_back(v);
    }
    const std::vector<Vertex> cycle = find_remaining_cycle(graph, removed);
    ASSERT_EQ(cycle.empty(), reference::is_feedback_set(graph, removed)) << trial;
    invalid += cycle.empty() ? 0 : 1;
    for (std::size_t i = 0; i < cycle.size(); ++i) {
      ASSERT_TRUE(graph.has_arc(cycle[i], cycle[(i + 1) % cycle.size()]));
      ASSERT_EQ(std::ranges::count(removed, cycle[i]), 0);
    }
  }
  EXPECT_GT(invalid, 1000);
  EXPECT_LT(invalid, 3000);
}

TEST(Verifier, RefusesRepeatedAndUnknownVertices) {
  using Set = std::vector<Vertex>;
  EXPECT_THROW(find_remaining_cycle(cycle_graph(3), Set{1, 1}), std::invalid_argument);
  EXPECT_THROW(find_remaining_cycle(cycle_graph(3), Set{3}), std::invalid_argument);
}

TEST(Graph, ALongCycleDoesNotOverflowTheStack) {
  const Digraph graph = cycle_graph(1'000'000);
  EXPECT_EQ(strong_components(graph).count, 1);
  EXPECT_EQ(find_remaining_cycle(graph, {}).size(), 1'000'000);
}

TEST(Digraph, PredecessorsEqualPlainListsAcrossSeveralBands) {
  Random random(3);
  for (const Vertex vertex_count : {700U, 65'536U, 140'000U}) {
    std::vector<Arc> arcs(150'000);
    std::vector<std::vector<Vertex>> tails(vertex_count);
    for (Arc& arc : arcs) arc = {random.below(vertex_count), random.below(vertex_count)};
    const Digraph graph(vertex_count, arcs);
    for (const Arc arc : graph.arcs()) tails[arc.head].push_back(arc.tail);
    for (Vertex v = 0; v < vertex_count; ++v) {
      ASSERT_TRUE(std::ranges::equal(graph.predecessors(v), tails[v])) << vertex_count << ' ' << v;
    }
  }
}

}  // namespace
}  // namespace fvslab
