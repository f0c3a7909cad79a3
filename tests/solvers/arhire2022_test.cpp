#include "datasets/catalogue/catalogue.hpp"
#include "solvers/reductions/construction.hpp"
#include "tests/helpers/testing.hpp"
#include "tests/reference/brute_force.hpp"

namespace fvslab {
namespace {

TEST(Arhire, EachCriterionTakesItsOwnBestVertexFirst) {
  // Vertex 0 has three one-way arcs on each side; vertex 7 has two two-way neighbours.
  const Digraph graph(
      10, {{1, 0}, {2, 0}, {3, 0}, {0, 4}, {0, 5}, {0, 6}, {7, 8}, {8, 7}, {7, 9}, {9, 7}});
  Random random(1);
  Budget budget;
  EXPECT_EQ(construct(graph, {}, Criterion::kProduct, random, budget).front(), 0);
  EXPECT_EQ(construct(graph, {}, Criterion::kTwoWayFirst, random, budget).front(), 7);
}

TEST(Arhire, TakesTheSameVerticesInAGraphThatOutgrowsTheCache) {
  for (const char* name : {"gnm/2000-12000-1", "skewed/2000-30000-1", "dense/200-12000-1"}) {
    const Digraph graph = load_graph(name).graph;
    std::vector<Arc> arcs;
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      for (const Vertex head : graph.successors(v)) arcs.push_back({v, head});
    }
    for (const Criterion criterion : {Criterion::kProduct, Criterion::kTwoWayFirst}) {
      const auto taken_among = [&](Vertex vertex_count) {
        Random random(1);
        Budget budget;
        return construct(Digraph(vertex_count, arcs), {{{Rule::kIn0, Rule::kOut0}}, 1}, criterion,
                         random, budget);
      };
      EXPECT_EQ(taken_among(30'000), taken_among(graph.vertex_count())) << name;
    }
  }
}

TEST(Arhire, StageTwoEqualsAPlainTestOfEachVertexFromTheLast) {
  Random random(1);
  Budget budget;
  for (int trial = 0; trial < 500; ++trial) {
    const Digraph graph = small_graph(random, 14);
    std::vector<Vertex> solution = construct(graph, {}, Criterion::kProduct, random, budget);
    std::vector<Vertex> plain = solution;
    for (const Vertex v : std::vector<Vertex>(solution.rbegin(), solution.rend())) {
      std::vector<Vertex> without = plain;
      std::erase(without, v);
      if (reference::is_feedback_set(graph, without)) plain = without;
    }
    keep_redundant(graph, solution, budget);
    ASSERT_EQ(solution, plain) << trial;
  }
}

TEST(Arhire, RuleFiveLeavesTimeForASolutionOfATournament) {
  constexpr Vertex kPlayers = 300;
  Random random(1);
  std::vector<Arc> arcs;
  for (Vertex u = 0; u < kPlayers; ++u) {
    for (Vertex v = 0; v < u; ++v) arcs.push_back(random.coin() ? Arc{u, v} : Arc{v, u});
  }
  const Digraph graph(kPlayers, arcs);
  const auto work_with = [&](std::int64_t bound) {
    return solve("arhire", graph, {{"max_searches", 0}, {"rule5_neighbours", bound}}).work;
  };
  EXPECT_LT(3 * work_with(16), 2 * work_with(0));
}

TEST(Arhire, StageThreeImprovesOnTheFirstTwo) {
  const Digraph graph = load_graph("pardalos/P500-2000").graph;
  const RunOutcome start = solve("arhire", graph, {{"max_searches", 0}});
  EXPECT_EQ(start.stop, Stop::kCompleted);
  EXPECT_LT(solve("arhire", graph, {{"max_searches", 100}}).solution.size(), start.solution.size());
}

}  // namespace
}  // namespace fvslab
