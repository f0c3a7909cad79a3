#include <numeric>

#include "datasets/catalogue/catalogue.hpp"
#include "graph/verifier.hpp"
#include "harness/soundness/rule_check.hpp"
#include "harness/soundness/small_graphs.hpp"
#include "library/kernel.hpp"
#include "solvers/reductions/kernel.hpp"
#include "solvers/reductions/max_clique.hpp"
#include "solvers/reductions/reducer.hpp"
#include "tests/helpers/testing.hpp"
#include "tests/reference/brute_force.hpp"
#include "tests/reference/graph_families.hpp"
#include "tests/reference/task_parts.hpp"

namespace fvslab {
namespace {

/// Lets the kernel's solution shrink in a random order, and checks each one as it is lifted.
void expect_every_lifted_solution_valid(const Digraph& graph, const RuleSet& rules,
                                        std::size_t offset) {
  TaskParts parts(graph);
  solve_on_kernel(parts.task(), {rules}, [&](const Task& kernel) {
    for (std::vector<Vertex> solution = kernel.incumbent.best();;) {
      EXPECT_TRUE(reference::is_feedback_set(graph, parts.incumbent.best()));
      EXPECT_EQ(parts.incumbent.best_size(), offset + solution.size());
      if (solution.empty()) return Ending::kDone;
      solution.resize(kernel.graph.vertex_count());
      std::iota(solution.begin(), solution.end(), 0);
      kernel.random.shuffle(solution);
      solution.resize(kernel.incumbent.best_size() - 1);
      if (!find_remaining_cycle(kernel.graph, solution).empty()) {
        solution = solve("russo-bb", kernel.graph).solution;
      }
      if (!kernel.incumbent.offer(solution)) return Ending::kDone;
    }
  });
  EXPECT_TRUE(reference::is_feedback_set(graph, parts.incumbent.best()));
}

class Rules : public testing::TestWithParam<std::string> {};

TEST_P(Rules, KeepTheOptimumAndLiftToAValidSolution) {
  const RuleCheck check =
      check_rules(RuleSet::named(GetParam()).names(),
                  {.every_graph_up_to = 3, .random_graphs = 4000, .cpu_seconds = 60});
  EXPECT_FALSE(check.counterexample) << check.counterexample.value_or(Counterexample()).fault;
  EXPECT_EQ(check.fired > 30, GetParam() != "none") << check.fired;
}

TEST_P(Rules, ReachAFixedPointAndLiftEachSolutionAsItIsFound) {
  const RuleSet rules = RuleSet::named(GetParam());
  Random random(1);
  for (int trial = 0; trial < 2000 && !HasFailure(); ++trial) {
    const Digraph graph = varied_graph(5 + random.below(6U), random);
    Budget budget;
    const Kernel kernel(graph, rules.names(), budget);
    if (kernel.folds()) expect_every_lifted_solution_valid(graph, rules, kernel.offset());
    ASSERT_FALSE(Kernel(kernel.graph(), rules.names(), budget).edited()) << trial;
  }
}

INSTANTIATE_TEST_SUITE_P(AloneAndTogether, Rules, testing::ValuesIn(RuleSet::valid_names()),
                         [](const auto& test) { return test.param; });

TEST(Folds, LiftToAValidSolutionWhereverTheBudgetEnds) {
  const Digraph graph =
      member_of(reference::graph_families()[3], 200, reference::Numbering::kShuffled);
  for (std::uint64_t work = 1; work < 20'000; work += 37) {
    TaskParts parts(graph);
    parts.budget = Budget(work);
    solve_on_kernel(parts.task(), {RuleSet::folding()}, [](const Task&) { return Ending::kDone; });
    ASSERT_THAT(find_remaining_cycle(graph, parts.incumbent.best()), IsEmpty()) << work;
  }
}

TEST(CrownRule, SolvesAGridThatHasAPerfectMatching) {
  const Digraph grid =
      member_of(reference::graph_families()[4], 900, reference::Numbering::kShuffled);
  Budget budget;
  Reducer reducer(grid, {{Rule::kCrown}}, budget);
  reducer.apply_all();
  EXPECT_EQ(reducer.taken().size(), 450);
  EXPECT_THAT(find_remaining_cycle(grid, reducer.taken()), IsEmpty());
}

TEST(Reducer, WorkGrowsAboutLinearlyInAnyNumbering) {
  using enum reference::Numbering;
  for (const reference::GraphFamily& family : reference::graph_families()) {
    for (const char* rules : {"all", "zhang2024", "arhire2022"}) {
      for (const auto numbering : {kAsBuilt, kReversed, kShuffled}) {
        const auto work_at = [&](Vertex size) {
          Budget budget;
          Reducer(member_of(family, size, numbering), {RuleSet::named(rules)}, budget).apply_all();
          return budget.work();
        };
        EXPECT_LT(work_at(8000), 16 * work_at(1000)) << family.name << ' ' << rules;
      }
    }
  }
}

TEST(Reducer, SolvesAFanIntoAChain) {
  const Digraph fan =
      member_of(reference::graph_families()[0], 20'000, reference::Numbering::kAsBuilt);
  EXPECT_EQ(solve("trsa", fan, {}, {.work = 2'000'000}).solution.size(), 1);
}

TEST(NeighbourList, AgreesWithASetAsItGrowsLong) {
  Random random(1);
  NeighbourList::Storage storage;
  NeighbourList list;
  std::set<Vertex> plain;
  for (int step = 0; step < 40'000; ++step) {
    const Vertex v = random.below(12'000U);
    ASSERT_EQ(list.contains(v), plain.contains(v));
    plain.insert(v).second ? list.insert(v, storage) : (plain.erase(v), list.erase(v));
    ASSERT_EQ(list.size(), plain.size());
    ASSERT_TRUE(step % 1000 != 0 || std::ranges::equal(list, plain));
  }
  EXPECT_GT(list.size(), 5000);
}

TEST(CliqueSearch, FindsAPlantedCliqueAcrossWords) {
  Random random(1);
  CliqueSearch search(200);
  for (std::size_t u = 0; u < 200; ++u) {
    for (std::size_t v = 0; v < u; ++v) {
      if ((u % 10 == 3 && v % 10 == 3) || random.below(3U) == 0) search.join(u, v);
    }
  }
  const std::vector<std::size_t> clique = search.maximum([](std::size_t) { return true; }).value();
  EXPECT_EQ(clique.size(), 20);
  for (const std::size_t v : clique) EXPECT_EQ(v % 10, 3);
}

TEST(MaxCliqueRule, LeavesAloneWhatIsTooLargeOrTooHard) {
  const Digraph graph = load_graph("gag/8-2-3-4").graph;
  const auto left_by = [&](std::size_t vertices, std::uint64_t nodes) {
    Budget budget;
    Reducer reducer(graph, {{Rule::kMaxClique}, vertices, nodes}, budget);
    reducer.apply_all();
    return reducer.graph().vertex_count();
  };
  EXPECT_EQ(left_by(49, 100'000), 0);
  EXPECT_EQ(left_by(48, 100'000), 48);
  EXPECT_EQ(left_by(49, 3), 48);
}

}  // namespace
}  // namespace fvslab
