#include "datasets/catalogue/catalogue.hpp"
#include "graph/verifier.hpp"
#include "solvers/flagship/chain.hpp"
#include "solvers/flagship/elite.hpp"
#include "solvers/flagship/first_answer.hpp"
#include "solvers/flagship/weighting_runs.hpp"
#include "tests/helpers/testing.hpp"
#include "tests/reference/brute_force.hpp"
#include "tests/reference/task_parts.hpp"

namespace fvslab {
namespace {

Digraph without_loops(const Digraph& graph) {
  std::vector<Arc> arcs = graph.arcs();
  std::erase_if(arcs, [](Arc arc) { return arc.tail == arc.head; });
  return {graph.vertex_count(), arcs};
}

/// The elite's solution after it has started from `own` and absorbed `other`.
std::vector<Vertex> absorbed(const Digraph& graph, const std::vector<Vertex>& own,
                             const std::vector<Vertex>& other, Vertex search_limit = kNoVertex) {
  TaskParts parts(graph);
  parts.incumbent.offer(own);
  Incumbent guest(graph.vertex_count());
  guest.offer(other);
  flagship::Elite elite(parts.task(), split_arcs(graph, parts.budget).value());
  elite.limit_searches(search_limit);
  elite.absorb(guest);
  return parts.incumbent.best();
}

TEST(Flagship, EliteTakesTheBetterHalfOfAnEquallyGoodSolution) {
  // Two stars of two-way arcs, with the centres 0 and 3.
  const Digraph stars(6, {{0, 1}, {1, 0}, {0, 2}, {2, 0}, {3, 4}, {4, 3}, {3, 5}, {5, 3}});
  EXPECT_THAT(absorbed(stars, {0, 4, 5}, {1, 2, 3}), ElementsAre(0, 3));
}

TEST(Flagship, EliteLearnsConflictsOnLongerCycles) {
  // Two triangles that share the vertex 0.
  const Digraph bow(5, {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {3, 4}, {4, 0}});
  EXPECT_THAT(absorbed(bow, {1, 3}, {0}), ElementsAre(0));
}

TEST(Flagship, ChainAndEliteStayFeasibleHoweverShortTheSearches) {
  Random random(2);
  for (int trial = 0; trial < 300; ++trial) {
    TaskParts parts(without_loops(small_graph(random, 40)));
    const Vertex search_limit = 2 + random.below(12U);
    flagship::Chain chain(parts.task(), split_arcs(parts.graph, parts.budget).value(),
                          parts.current());
    chain.limit_searches(search_limit);
    std::vector<Vertex> elite = parts.current();
    for (int sweep = 0; sweep < 6; ++sweep) {
      chain.sweep(0.3);
      std::vector<Vertex> current = parts.current();
      std::erase_if(current, [&](Vertex v) { return !chain.solution().contains(v); });
      ASSERT_THAT(find_remaining_cycle(parts.graph, current), IsEmpty()) << trial;
      elite = absorbed(parts.graph, elite, current, search_limit);
      ASSERT_THAT(find_remaining_cycle(parts.graph, elite), IsEmpty()) << trial;
    }
  }
}

TEST(Flagship, WeightingFindsTheOptimumOfSmallMixedGraphs) {
  Random random(3);
  for (int trial = 0; trial < 300; ++trial) {
    TaskParts parts(without_loops(small_graph(random, 12)));
    flagship::Weighting weighting(parts.task(), split_arcs(parts.graph, parts.budget).value());
    weighting.walk(20'000);
    ASSERT_TRUE(reference::is_feedback_set(parts.graph, weighting.found().best())) << trial;
    ASSERT_EQ(weighting.found().best_size(), reference::optimum(parts.graph)) << trial;
  }
}

TEST(Flagship, EliteStaysFeasibleThoughTheWeightingIsNot) {
  Random random(4);
  for (int trial = 0; trial < 200; ++trial) {
    TaskParts parts(without_loops(small_graph(random, 60)));
    const SplitArcs arcs = split_arcs(parts.graph, parts.budget).value();
    flagship::Elite elite(parts.task(), arcs);
    flagship::Weighting weighting(parts.task(), arcs);
    for (int walk = 1; walk <= 20; ++walk) {
      weighting.walk(100);
      elite.absorb(weighting.patched());
      ASSERT_THAT(find_remaining_cycle(parts.graph, parts.current()), IsEmpty()) << trial;
      ASSERT_THAT(find_remaining_cycle(parts.graph, weighting.found().best()), IsEmpty()) << trial;
      if (walk % 5 == 0) weighting.return_to_incumbent();
    }
  }
}

TEST(Flagship, LaterRunsOfTheWeightingKeepTheEliteFeasibleAndMinimum) {
  for (int seed = 1; seed <= 12; ++seed) {
    TaskParts parts(load_graph("dense/16-100-" + std::to_string(seed)).graph);
    SplitArcs arcs = split_arcs(parts.graph, parts.budget).value();
    ASSERT_GE(arcs.two_way.arc_count(), arcs.one_way.arc_count()) << "no second run would start";
    flagship::Elite elite(parts.task(), arcs);
    flagship::WeightingRuns runs(parts.task(), elite, std::move(arcs));
    const Incumbent all_vertices(parts.graph.vertex_count());
    for (int walk = 0; walk < 2500; ++walk) {
      runs.walk(all_vertices);
      ASSERT_THAT(find_remaining_cycle(parts.graph, parts.current()), IsEmpty()) << seed;
    }
    EXPECT_EQ(parts.incumbent.best_size(), reference::optimum(parts.graph)) << seed;
  }
}

TEST(Flagship, WeightingGivesUpOnLongCyclesButNotOnTwoWayArcs) {
  const auto is_swamped_by = [](const char* name) {
    TaskParts parts(load_graph(name).graph);
    parts.incumbent.offer(solve("flagship", parts.graph, {}, {.work = 500'000}).solution);
    flagship::Weighting weighting(parts.task(), split_arcs(parts.graph, parts.budget).value());
    weighting.walk(1'000'000);
    return weighting.is_swamped();
  };
  EXPECT_TRUE(is_swamped_by("pardalos/P1000-4000"));
  EXPECT_FALSE(is_swamped_by("gag/32-4-5-11"));
}

TEST(Flagship, IsValidWhereTheExactSearchAndTheEliteBothImprove) {
  for (int seed = 1; seed <= 40; ++seed) {
    const Digraph graph = load_graph("gnm/60-200-14").graph;
    const RunOutcome outcome = solve("flagship", graph, {}, {.work = 150'000}, seed);
    ASSERT_THAT(find_remaining_cycle(graph, outcome.solution), IsEmpty()) << seed;
  }
}

TEST(Flagship, EndsWithNoLimitOnceItHasAProof) {
  const RunOutcome outcome = solve("flagship", load_graph("torus/6").graph);
  EXPECT_EQ(outcome.stop, Stop::kOptimal);
  EXPECT_EQ(outcome.solution.size(), 6);
}

TEST(Flagship, HasAFairAnswerBeforeItHasReduced) {
  const Digraph graph = load_graph("gnm/5000-20000-1").graph;
  const RunOutcome outcome = solve("flagship", graph, {}, {.work = 60'000});
  EXPECT_THAT(find_remaining_cycle(graph, outcome.solution), IsEmpty());
  EXPECT_LT(outcome.solution.size(), graph.vertex_count() / 2);
}

TEST(Flagship, TheFirstAnswerOfAHugeGraphGainsBySwapsAndStaysFeasible) {
  // Mostly lone vertices, so that it is quick. Costs, even if all are 1, leave the swaps out.
  std::vector<Arc> arcs = load_graph("dense/10000-60000-1").graph.arcs();
  for (Vertex v = 0; v < 10'000; v += 50) arcs.push_back({v, v});
  TaskParts parts(Digraph(200'000, arcs));
  flagship::commit_first_answer(parts.task());
  EXPECT_THAT(find_remaining_cycle(parts.graph, parts.incumbent.best()), IsEmpty());
  EXPECT_EQ(parts.incumbent.size(), 200'000);
  Incumbent unswapped(200'000, std::vector<Cost>(200'000, 1));
  flagship::commit_first_answer(
      {parts.graph, parts.parameters, parts.random, parts.budget, unswapped});
  EXPECT_LT(parts.incumbent.best_size(), unswapped.best_size() * 95 / 100);
}

TEST(Flagship, RegionsSuitOnlyALargeGraphOfNearNeighboursAndCoverIt) {
  for (const char* name : {"gnm/16000-80000-1", "streets/60"}) {
    TaskParts parts(load_graph(name).graph);
    EXPECT_FALSE(flagship::Regions::if_suited(parts.task())) << name;
  }
  TaskParts parts(load_graph("streets/130").graph);
  flagship::Regions regions = flagship::Regions::if_suited(parts.task()).value();
  std::vector<bool> covered(parts.graph.vertex_count());
  for (int ball = 0; ball < 60; ++ball) {
    for (const Vertex v : regions.next()) covered[v] = true;
  }
  EXPECT_THAT(covered, testing::Each(true));
}

TEST(Flagship, TheWeightingImprovesRegionByRegionAndKeepsTheEliteFeasible) {
  const Digraph graph = load_graph("geometric/16000-200000-55-1").graph;
  TaskParts parts(graph);
  flagship::commit_first_answer(parts.task());
  parts.incumbent.offer(parts.incumbent.best());
  const SplitArcs arcs = split_arcs(graph, parts.budget).value();
  flagship::Elite elite(parts.task(), arcs);
  flagship::WeightingRuns runs(parts.task(), elite, arcs);
  ASSERT_TRUE(runs.goes_by_regions());
  const std::size_t first = parts.incumbent.size();
  for (int walk = 0; walk < 4; ++walk) {
    runs.walk(parts.incumbent);
    ASSERT_THAT(find_remaining_cycle(graph, parts.current()), IsEmpty()) << walk;
  }
  EXPECT_LT(parts.incumbent.size(), first - 100);
}

TEST(Flagship, MeetsTheLowerBoundOfAStreetGrid) {
  const RunOutcome outcome =
      solve("flagship", load_graph("streets/100").graph, {}, {.work = 2'000'000});
  EXPECT_EQ(outcome.solution.size(), 100 * 100 / 4);
}

TEST(Flagship, GetsPastTheReductionsOfATournamentSoon) {
  const Digraph graph = load_graph("tournament/500-99-1").graph;
  EXPECT_LE(solve("flagship", graph, {}, {.work = 5'000'000}).solution.size(),
            solve("russo-sa", graph, {}, {.work = 50'000}).solution.size());
}

}  // namespace
}  // namespace fvslab
