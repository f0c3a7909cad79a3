// What the harness relies on from any solver.

#include "datasets/catalogue/catalogue.hpp"
#include "graph/verifier.hpp"
#include "solvers/registry.hpp"
#include "tests/helpers/testing.hpp"
#include "tests/reference/brute_force.hpp"

namespace fvslab {
namespace {

class EverySolver : public testing::TestWithParam<std::string> {};

TEST_P(EverySolver, IsValidOnSmallGraphsAndClaimsOnlyTrueOptima) {
  Random random(1);
  for (int trial = 0; trial < 300; ++trial) {
    const Digraph graph = trial == 0 ? Digraph() : small_graph(random, 12);
    const RunOutcome outcome = solve(GetParam(), graph, {}, {.work = 20'000}, trial);
    ASSERT_TRUE(reference::is_feedback_set(graph, outcome.solution)) << trial;
    ASSERT_LE(outcome.lower_bound, reference::optimum(graph)) << trial;
    if (outcome.stop == Stop::kOptimal) {
      ASSERT_EQ(outcome.solution.size(), reference::optimum(graph)) << trial;
    }
  }
}

TEST_P(EverySolver, IsValidWhereverItIsStopped) {
  const Digraph graph = load_graph("pardalos/P100-400").graph;
  for (std::uint64_t work = 1; work < 200'000; work += 1 + work / 5) {
    const RunOutcome outcome = solve(GetParam(), graph, {}, {.work = work});
    ASSERT_THAT(find_remaining_cycle(graph, outcome.solution), IsEmpty()) << work;
    ASSERT_LE(outcome.work, work + 2000);
  }
}

TEST_P(EverySolver, RepeatsATimedRunFromItsTicks) {
  const Digraph graph = load_graph("pardalos/P500-3000").graph;
  const RunOutcome timed = solve(GetParam(), graph, {}, {.cpu_seconds = 0.03}, 7);
  const Solver& solver = find_solver(GetParam());
  Random random(7);
  Budget budget = Budget::replaying(timed.ticks);
  Incumbent incumbent(graph.vertex_count());
  solver.solve({graph, Parameters(solver.parameters), random, budget, incumbent});
  EXPECT_EQ(incumbent.best(), timed.solution);
  EXPECT_EQ(budget.work(), timed.work);
}

TEST_P(EverySolver, SurvivesALongCycleOnTheDefaultStack) {
  const Digraph graph = cycle_graph(200'000);
  const RunOutcome outcome = solve(GetParam(), graph, {}, {.work = 1'000'000});
  EXPECT_THAT(find_remaining_cycle(graph, outcome.solution), IsEmpty());
}

std::vector<std::string> built_in_ids() {
  std::vector<std::string> ids;
  for (const Solver* solver : all_solvers()) {
    if (!solver->id.starts_with("test-")) ids.emplace_back(solver->id);
  }
  return ids;
}

INSTANTIATE_TEST_SUITE_P(BuiltIn, EverySolver, testing::ValuesIn(built_in_ids()),
                         [](const auto& test) {
                           std::string name = test.param;
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

}  // namespace
}  // namespace fvslab
