#include "graph/verifier.hpp"
#include "library/fvslab.hpp"
#include "tests/reference/cheapest_set.hpp"
#include "tests/solvers/proof_trials.hpp"

namespace fvslab {
namespace {

/// solve() itself refuses a solution that leaves a cycle, or that removes what must stay.
Result flagship_at_cost(const Digraph& graph, const Objective& objective, std::uint64_t work,
                        bool proves = true) {
  Options options{.time_limit = {}, .work_limit = work, .objective = objective};
  if (!proves) options.params["proof_share"] = 0.0;
  return solve(graph, options);
}

/// The least cost of the arcs that do not lead forward, over all orders, by their sets of first
/// vertices.
Cost cheapest_order(const Digraph& graph, const Objective& objective) {
  const std::vector<Arc> arcs = graph.arcs();
  std::vector<Cost> least(std::size_t{1} << graph.vertex_count(), kMustStay);
  least[0] = 0;
  for (unsigned first = 1; first < least.size(); ++first) {
    for (Vertex last = 0; last < graph.vertex_count(); ++last) {
      if ((first >> last & 1) == 0) continue;
      Cost total = least[first ^ 1U << last];
      for (std::size_t i = 0; i < arcs.size() && total != kMustStay; ++i) {
        if (arcs[i].tail != last || (first >> arcs[i].head & 1) == 0) continue;
        total = objective.cost(i) == kMustStay ? kMustStay : total + objective.cost(i);
      }
      least[first] = std::min(least[first], total);
    }
  }
  return least.back();
}

/// By turns: no costs; small ones with 0; huge ones; and small ones with arcs that must stay.
Objective arc_objective(const Digraph& graph, Random& random, int trial) {
  Objective objective{.remove = Remove::kArcs};
  if (trial % 4 == 0) return objective;
  for (const Arc arc : graph.arcs()) {
    const bool stays = trial % 4 == 3 && arc.tail > arc.head && random.below(3U) == 0;
    objective.costs.push_back(stays ? kMustStay : random.below(trial % 4 == 2 ? Cost{1} << 45 : 5));
  }
  return objective;
}

TEST(FlagshipCosts, ProvesTheLeastCostOfVertices) {
  Random random(1);
  for (int trial = 0; trial < trial_count(400); ++trial) {
    const Digraph graph = small_graph(random, 12);
    const Objective objective{.costs = reference::solvable_costs(graph, random)};
    const Result result = flagship_at_cost(graph, objective, 50'000'000);
    ASSERT_EQ(result.size(), reference::cheapest_set(graph, objective.costs)) << trial;
    ASSERT_TRUE(result.optimal()) << trial;
  }
}

TEST(FlagshipCosts, BothSolversProveTheLeastCostOfArcs) {
  Random random(2);
  for (int trial = 0; trial < trial_count(160); ++trial) {
    const Digraph graph = small_graph(random, 8);
    const Objective objective = arc_objective(graph, random, trial);
    const Cost optimum = cheapest_order(graph, objective);
    for (const char* solver : {"flagship", "exact"}) {
      const Result result = solve(
          graph,
          {.solver = solver, .time_limit = {}, .work_limit = 50'000'000, .objective = objective});
      ASSERT_EQ(result.size(), optimum) << solver << trial;
      ASSERT_TRUE(result.optimal()) << solver << trial;
    }
  }
}

TEST(FlagshipCosts, TheWalksAloneReachTheOptimum) {
  Random random(3);
  for (int trial = 0; trial < trial_count(60); ++trial) {
    const Digraph graph = small_graph(random, 9);
    const Objective arcs = arc_objective(graph, random, trial);
    ASSERT_EQ(flagship_at_cost(graph, arcs, 60'000, false).size(), cheapest_order(graph, arcs))
        << trial;
    const Objective vertices{.costs = reference::solvable_costs(graph, random)};
    ASSERT_EQ(flagship_at_cost(graph, vertices, 60'000, false).size(),
              reference::cheapest_set(graph, vertices.costs))
        << trial;
  }
}

TEST(FlagshipCosts, HasASolutionAndATrueBoundWhereverTheBudgetEnds) {
  Random random(4);
  for (int trial = 0; trial < trial_count(1500); ++trial) {
    const Digraph graph = small_graph(random, 8);
    const bool of_arcs = random.below(2U) == 0;
    const Objective objective = of_arcs
                                    ? arc_objective(graph, random, trial)
                                    : Objective{.costs = reference::solvable_costs(graph, random)};
    const Cost optimum = of_arcs ? cheapest_order(graph, objective)
                                 : reference::cheapest_set(graph, objective.costs);
    ASSERT_LE(
        flagship_at_cost(graph, objective, 1 + random.below(1U << random.below(14U))).lower_bound,
        optimum)
        << trial;
  }
}

TEST(FlagshipCosts, NeedsNoLineGraphAtAHub) {
  // The line graph would have 400 million arcs.
  constexpr Vertex kSpokes = 20'000;
  std::vector<Arc> arcs;
  for (Vertex v = 1; v <= kSpokes; ++v) arcs.insert(arcs.end(), {{0, v}, {v, 0}});
  const Result result = flagship_at_cost({kSpokes + 1, arcs}, {.remove = Remove::kArcs}, 5'000'000);
  EXPECT_EQ(result.size(), kSpokes);
  EXPECT_TRUE(result.optimal());
}

TEST(PaperSolvers, RefuseCostsAndRunOnArcSetsWithout) {
  const Digraph graph = load_graph("gnm/8-24-1").graph;
  const Objective arcs{.remove = Remove::kArcs};
  for (const char* solver : {"sa-fvsp", "sa-fvsp-nns", "trsa", "arhire", "russo-sa", "russo-greedy",
                             "russo-bb", "russo-hybrid"}) {
    Options options{.solver = solver, .time_limit = {}, .work_limit = 100'000, .objective = arcs};
    const Result result = solve(graph, options);
    EXPECT_THAT(find_remaining_cycle(graph, Remove::kArcs, result.solution), IsEmpty()) << solver;
    EXPECT_LE(result.size(), cheapest_order(graph, arcs) + 2) << solver;
    options.objective = {.costs = std::vector<Cost>(graph.vertex_count(), 2)};
    EXPECT_THAT([&] { solve(graph, options); },
                testing::ThrowsMessage<std::invalid_argument>(HasSubstr(solver)));
  }
}

}  // namespace
}  // namespace fvslab
