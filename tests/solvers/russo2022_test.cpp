#include <cmath>

#include "datasets/catalogue/catalogue.hpp"
#include "graph/components.hpp"
#include "solvers/russo2022/component_annealing.hpp"
#include "solvers/russo2022/loss_limit.hpp"
#include "solvers/russo2022/orderings.hpp"
#include "tests/helpers/testing.hpp"
#include "tests/reference/brute_force.hpp"
#include "tests/reference/plain_russo.hpp"
#include "tests/reference/task_parts.hpp"

namespace fvslab {
namespace {

TEST(RussoBb, EqualsBruteForceAndSaysThatItIsOptimal) {
  Random random(1);
  for (int trial = 0; trial < 2000; ++trial) {
    const Digraph graph = small_graph(random, 13);
    const RunOutcome outcome =
        solve("russo-bb", graph, {{"branch_first", trial % 2 == 0 ? "exclude" : "include"}});
    ASSERT_TRUE(reference::is_feedback_set(graph, outcome.solution)) << trial;
    ASSERT_EQ(outcome.solution.size(), reference::optimum(graph)) << trial;
    ASSERT_EQ(outcome.stop, Stop::kOptimal);
  }
  EXPECT_EQ(solve("russo-bb", load_graph("torus/9").graph, {}, {.work = 5000}).stop,
            Stop::kWorkLimit);
}

void expect_same_as_plain(const Digraph& graph, double temperature, std::uint64_t tests) {
  TaskParts parts(graph);
  russo2022::ComponentAnnealing fast(parts.task(), std::vector<bool>(graph.vertex_count()),
                                     {.reset_period = 0});
  russo2022::LossLimit limit(true);
  limit.set_temperature(temperature);
  const Random random = parts.random;
  fast.run(tests, limit);
  ASSERT_EQ(parts.current(), reference::plain_russo_sa(graph, temperature, tests, random));
}

TEST(RussoSa, EqualsAPlainScanOfEveryPositionMoveForMove) {
  Random random(1);
  for (int trial = 0; trial < 400; ++trial) {
    const Digraph graph = small_graph(random, 16);
    if (graph.loop_count() > 0 || strong_components(graph).largest_size() < 2) continue;
    expect_same_as_plain(graph, trial % 2 == 0 ? 3 : 0.3, 500);
  }
  expect_same_as_plain(load_graph("pardalos/P100-1400").graph, 0.861, 30'000);
  expect_same_as_plain(load_graph("pardalos/P500-2000").graph, 0.158, 30'000);
}

TEST(RussoSa, AResetGivesAnotherTopologicalOrderOfTheStart) {
  const Digraph graph = load_graph("pardalos/P100-300").graph;
  Random random(1);
  Budget budget;
  const std::vector<bool> members = russo2022::outside_vertex_cover(graph, budget);
  std::set<std::vector<Vertex>> orders;
  for (int trial = 0; trial < 20; ++trial) {
    const std::vector<Vertex> order =
        russo2022::random_topological_order(graph, members, random, budget);
    ASSERT_EQ(order.size(), std::count(members.begin(), members.end(), true));
    for (const Arc arc : graph.arcs()) {
      if (!members[arc.tail] || !members[arc.head]) continue;
      ASSERT_LT(std::ranges::find(order, arc.tail), std::ranges::find(order, arc.head));
    }
    orders.insert(order);
  }
  EXPECT_EQ(orders.size(), 20);
}

TEST(Russo, AllFourSettleCompleteComponentsAtOnce) {
  const Digraph cliques = load_graph("conflict/200-7-0-1-1").graph;
  for (const char* solver : {"russo-sa", "russo-greedy", "russo-bb", "russo-hybrid"}) {
    const RunOutcome outcome = solve(solver, cliques, {}, {.work = 100'000});
    EXPECT_EQ(outcome.stop, Stop::kOptimal);
    EXPECT_EQ(outcome.solution.size(), 200 - 7);
  }
}

TEST(RussoSa, RoundingToTheNearestPassesALossOfOneEightTimesAsOften) {
  for (const bool to_nearest : {false, true}) {
    russo2022::LossLimit limit(true, to_nearest);
    limit.set_temperature(0.158);
    Random random(1);
    int passed = 0;
    for (int draw = 0; draw < 100'000; ++draw) passed += limit.draw(random) >= 2 ? 1 : 0;
    EXPECT_NEAR(passed / 1e5, 1 / (1 + std::exp2((to_nearest ? 0.5 : 1) / 0.158)), 0.003);
  }
}

TEST(RussoSa, TheAuthorsReadingsGiveValidSolutions) {
  Random random(1);
  for (int trial = 0; trial < 300; ++trial) {
    const Digraph graph = small_graph(random, 14);
    const Settings params = {
        {"start_order", "finishing"}, {"loss_rounding", "nearest"}, {"keep_best", false}};
    ASSERT_TRUE(reference::is_feedback_set(
        graph, solve("russo-sa", graph, params, {.work = 1 + random.below(900U)}).solution));
  }
}

TEST(RussoGreedy, NeverStandsAboveItsBest) {
  SolverCall call = SolverCall::of({.solver = "russo-greedy", .limits = {.cpu_seconds = 0.05}}, 1);
  call.samples = {50};
  const RunOutcome outcome = run_solver(call, load_graph("pardalos/P100-1000").graph);
  ASSERT_EQ(outcome.samples.size(), 50);
  for (const SizeSample& sample : outcome.samples) EXPECT_EQ(sample.current, sample.best);
}

}  // namespace
}  // namespace fvslab
