#include "graph/arc_sets.hpp"
#include "graph/verifier.hpp"
#include "solvers/reductions/kernel.hpp"
#include "solvers/reductions/reducer.hpp"
#include "tests/helpers/testing.hpp"
#include "tests/reference/cheapest_set.hpp"
#include "tests/reference/graph_families.hpp"
#include "tests/solvers/proof_trials.hpp"

namespace fvslab {
namespace {

GraphWithCosts instance_for_rules(Random& random, int trial) {
  if (trial % 3 == 2) {
    std::vector<Arc> arcs(7);
    for (Arc& arc : arcs) arc = {random.below(4U), random.below(4U)};
    const Digraph graph(4, arcs);
    std::vector<Cost> costs(graph.arc_count());
    for (Cost& cost : costs) cost = 1 + random.below(3U);
    return subdivided(graph, costs);
  }
  Digraph graph = trial % 3 == 0 ? small_graph(random, 9) : reference::sparse_mixed_graph(random);
  std::vector<Cost> costs = reference::solvable_costs(graph, random);
  return {std::move(graph), std::move(costs)};
}

struct Lifted {
  bool has_shrunk = true;
  Cost optimum = 0;
};

/// Shrinks the kernel's solution at random. Each one must lift to a solution that costs as much
/// more as the others do.
Lifted reduce_and_lift(const GraphWithCosts& instance, const RuleSet& rules, Random& random,
                       std::uint64_t work = Budget::kUnlimited) {
  Budget budget(work);
  Incumbent whole(instance.graph.vertex_count(), instance.costs);
  const auto expect_valid = [&] {
    EXPECT_THAT(find_remaining_cycle(instance.graph, whole.best()), IsEmpty());
    EXPECT_EQ(Objective{.costs = instance.costs}.cost_of(whole.best()), whole.best_size());
  };
  std::optional<Lifted> lifted;
  const Parameters parameters;
  solve_on_kernel(
      {instance.graph, parameters, random, budget, whole}, {rules}, [&](const Task& kernel) {
        Incumbent& part = kernel.incumbent;
        const Cost added = whole.best_size() - part.best_size();
        const Cost optimum = reference::cheapest_set(kernel.graph, part.costs());
        part.prove_at_least(optimum);
        lifted = {!(kernel.graph == instance.graph), added + optimum};
        for (int tries = 0; tries < 8; ++tries) {
          std::vector<Vertex> solution;
          for (Vertex v = 0; v < kernel.graph.vertex_count(); ++v) {
            if (part.cost(v) != kMustStay && random.below(4U) != 0) solution.push_back(v);
          }
          if (!find_remaining_cycle(kernel.graph, solution).empty() || !part.offer(solution))
            continue;
          expect_valid();
          EXPECT_EQ(whole.best_size(), added + part.best_size());
        }
        return Ending::kDone;
      });
  expect_valid();
  EXPECT_THAT(whole.lower_bound(), testing::AnyOf(0, lifted.value_or(Lifted()).optimum));
  return lifted.value_or(Lifted{true, whole.best_size()});
}

TEST(RulesWithCosts, EachKeepsTheLeastCostOrIsLeftOut) {
  const std::vector<std::string> names = RuleSet::valid_names();
  std::vector<int> shrunk(names.size());
  Random random(1);
  for (int trial = 0; trial < trial_count(1500) && !HasFailure(); ++trial) {
    const GraphWithCosts instance = instance_for_rules(random, trial);
    const Cost optimum = reference::cheapest_set(instance.graph, instance.costs);
    for (std::size_t i = 0; i < names.size(); ++i) {
      const Lifted lifted = reduce_and_lift(instance, RuleSet::named(names[i]), random);
      ASSERT_EQ(lifted.optimum, optimum) << names[i] << ' ' << trial;
      shrunk[i] += lifted.has_shrunk ? 1 : 0;
    }
  }
  for (std::size_t i = 0; i < names.size(); ++i) {
    const bool is_left_out = names[i] == "none" || names[i] == "mc" || names[i] == "crown";
    EXPECT_EQ(shrunk[i] > 20, !is_left_out) << names[i];
  }
}

TEST(RulesWithCosts, LeaveASolutionWhereverTheBudgetEnds) {
  Random random(2);
  for (int trial = 0; trial < trial_count(2000) && !HasFailure(); ++trial) {
    const GraphWithCosts instance = instance_for_rules(random, trial);
    reduce_and_lift(instance, RuleSet::named("all"), random, 1 + random.below(300U));
  }
}

TEST(RulesWithCosts, SettleArcsInSeriesAndInParallel) {
  // 0 reaches 3 by two paths, whose cheapest arcs cost 2 and 4, and the way back costs 7.
  const Digraph graph(4, std::vector<Arc>{{0, 1}, {0, 2}, {1, 3}, {2, 3}, {3, 0}});
  const GraphWithCosts instance = subdivided(graph, std::vector<Cost>{2, 9, 5, 4, 7});
  Budget budget;
  Reducer reducer(instance.graph, {RuleSet::named("all")}, budget, nullptr, instance.costs);
  reducer.apply_all();
  EXPECT_EQ(reducer.graph().vertex_count(), 0);
  EXPECT_EQ(reducer.offset(), 6);
}

TEST(RulesWithCosts, DoLinearWorkOnTheArcsOfHubs) {
  for (const reference::GraphFamily& family : reference::graph_families()) {
    const auto work_for_each_arc = [&](Vertex size) {
      const Digraph graph = member_of(family, size, reference::Numbering::kShuffled);
      Random random(3);
      std::vector<Cost> costs(graph.arc_count());
      for (Cost& cost : costs) cost = 1 + random.below(9U);
      const GraphWithCosts instance = subdivided(graph, costs);
      Budget budget;
      Reducer reducer(instance.graph, {RuleSet::named("all")}, budget, nullptr, instance.costs);
      reducer.apply_all();
      EXPECT_LE(reducer.graph().arc_count(), 2 * instance.graph.arc_count()) << family.name;
      return budget.work() / graph.arc_count();
    };
    EXPECT_LE(work_for_each_arc(4000), 2 * work_for_each_arc(1000) + 20) << family.name;
  }
}

}  // namespace
}  // namespace fvslab
