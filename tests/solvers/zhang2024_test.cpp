#include "datasets/catalogue/catalogue.hpp"
#include "graph/verifier.hpp"
#include "solvers/zhang2024/threshold_search.hpp"
#include "tests/helpers/testing.hpp"
#include "tests/reference/brute_force.hpp"
#include "tests/reference/plain_trsa.hpp"
#include "tests/reference/task_parts.hpp"

namespace fvslab {
namespace {

void expect_same_as_plain(const Digraph& graph, bool depth_first, double temperature) {
  TaskParts parts(graph);
  zhang2024::ThresholdSearch fast(
      parts.task(), {parts.task(), split_arcs(graph, parts.budget).value(), {true, depth_first}},
      5);
  fast.construct();
  fast.set_temperature(temperature);
  reference::PlainThresholdSearch plain(graph, parts.current(), parts.random);
  for (int pass = 0; pass < 30; ++pass) {
    const auto threshold = static_cast<double>(parts.incumbent.best_size() + 5);
    fast.pass(threshold);
    plain.pass(threshold, temperature);
    ASSERT_EQ(parts.current(), plain.solution()) << "pass " << pass;
  }
}

TEST(Trsa, FollowsThePlainPseudocodeMoveForMove) {
  Random random(1);
  for (int trial = 0; trial < 200; ++trial) expect_same_as_plain(small_graph(random, 16), true, 1);
  expect_same_as_plain(load_graph("pardalos/P100-600").graph, true, 0.6);
}

TEST(Trsa, WithOneOpeningTheCycleSearchMakesNoDifference) {
  for (const char* name : {"pardalos/P100-1400", "pardalos/P500-2000"}) {
    expect_same_as_plain(load_graph(name).graph, false, 0.01);
  }
}

TEST(Trsa, EveryVariantFindsAKnownOptimum) {
  const Digraph graph = load_graph("dense/18-110-1").graph;
  for (const Settings& variant : std::vector<Settings>{{},
                                                       {{"rule_domv", false}, {"rule_mc", false}},
                                                       {{"two_way_elimination", false}},
                                                       {{"first_fit", false}},
                                                       {{"cooling", "on_improvement"}}}) {
    const std::vector<Vertex> solution = solve("trsa", graph, variant, {.work = 200'000}).solution;
    EXPECT_THAT(find_remaining_cycle(graph, solution), IsEmpty());
    EXPECT_EQ(solution.size(), reference::optimum(graph));
  }
}

TEST(Trsa, CopesWithSelfLoopsThatNoRuleRemoves) {
  const Digraph graph(3, {{0, 0}, {0, 1}, {1, 2}, {2, 0}});
  EXPECT_THAT(solve("trsa", graph, {{"rule_sl", false}}, {.work = 1000}).solution, ElementsAre(0));
}

}  // namespace
}  // namespace fvslab
