#include <numeric>
#include <sstream>

#include "checker/check.hpp"
#include "datasets/formats/graph_writers.hpp"
#include "graph/arc_sets.hpp"
#include "graph/verifier.hpp"
#include "library/fvslab.hpp"
#include "solvers/proofs/layer_bound.hpp"
#include "solvers/proofs/proof.hpp"
#include "solvers/shared/junctions.hpp"
#include "tests/reference/cheapest_set.hpp"
#include "tests/solvers/proof_trials.hpp"

namespace fvslab {
namespace {

constexpr std::array<proofs::Methods, 3> kLoneMethods = {
    {{.sat = false, .branch = false}, {.lp = false, .branch = false}, {.lp = false, .sat = false}}};

/// Some are 0, some must stay, and the rest are of a magnitude up to `widest` bits.
std::vector<Cost> costs_up_to(unsigned widest, const Digraph& graph, Random& random) {
  std::vector<Cost> costs = reference::solvable_costs(graph, random);
  const Cost factor = Cost{1} << (random.below(2U) == 0 ? 0 : random.below(widest - 3));
  for (Cost& cost : costs) {
    if (cost != 0 && cost != kMustStay) cost = cost * factor + random.below(factor);
  }
  return costs;
}

/// With no reductions and no solution to start from. Each bound on the way must be below the end.
Cost least_cost_by(proofs::Methods methods, const Digraph& graph, const std::vector<Cost>& costs,
                   Random& random) {
  Budget budget;
  proofs::Proof proof(graph, random.bits(), budget, methods, nullptr, costs);
  const Incumbent& best = proof.best();
  for (std::uint64_t work = 1 + random.below(5000U); best.lower_bound() < best.best_size();
       work += 1 + work / 2)
    proof.advance(work);
  EXPECT_EQ(best.lower_bound(), best.best_size());
  EXPECT_THAT(find_remaining_cycle(graph, best.best()), IsEmpty());
  return Objective{.costs = costs}.cost_of(best.best());
}

TEST(ExactCosts, EachMethodEqualsBruteForce) {
  Random random(1);
  for (int trial = 0; trial < trial_count(700); ++trial) {
    const Digraph graph = loop_free(small_graph(random, 12));
    const std::vector<Cost> costs = costs_up_to(48, graph, random);
    const Cost optimum = reference::cheapest_set(graph, costs);
    for (const proofs::Methods methods : kLoneMethods)
      ASSERT_EQ(least_cost_by(methods, graph, costs, random), optimum)
          << trial << methods.lp << methods.sat;
  }
}

TEST(ExactCosts, TheLinearProgramAndBranchAndReduceAgreeOnMiddleGraphs) {
  Random random(2);
  for (int trial = 0; trial < trial_count(60); ++trial) {
    const Digraph graph = loop_free(middle_graph(random));
    const std::vector<Cost> costs = costs_up_to(40, graph, random);
    ASSERT_EQ(least_cost_by(kLoneMethods[0], graph, costs, random),
              least_cost_by(kLoneMethods[2], graph, costs, random))
        << trial;
  }
}

TEST(ExactCosts, TheLayerBoundNeverPassesTheOptimumAndOftenMeetsIt) {
  Random random(3);
  proofs::LayerBound bound;
  int met = 0;
  const int trials = trial_count(1500);
  for (int trial = 0; trial < trials; ++trial) {
    const Digraph graph = loop_free(small_graph(random, 12));
    std::vector<Cost> costs(graph.vertex_count());
    for (Cost& cost : costs) cost = random.below(12U);
    const Cost optimum = reference::cheapest_set(graph, costs);
    ASSERT_FALSE(bound.reaches(proofs::SmallGraph(graph), costs, optimum + 1)) << trial;
    met += bound.reaches(proofs::SmallGraph(graph), costs, optimum) ? 1 : 0;
  }
  EXPECT_GT(met, trials / 3);
}

/// The checker must derive the bound that the run reports.
Result certified_at_cost(const Digraph& graph, const Objective& objective,
                         std::optional<std::uint64_t> work = {}) {
  std::stringstream steps;
  Options options{.solver = "exact", .time_limit = {}, .work_limit = work};
  options.objective = objective;
  options.certificate = &steps;
  Result result = solve(graph, options);
  const bool of_arcs = objective.remove == Remove::kArcs;
  const std::vector<Arc> arcs = graph.arcs();
  std::stringstream costs;
  for (Vertex item = 0; item < objective.item_count(graph); ++item) {
    const Cost cost = objective.cost(item);
    costs << (of_arcs ? fmt::format("{} {}", arcs[item].tail + 1, arcs[item].head + 1)
                      : std::to_string(item + 1))
          << ' ' << (cost == kMustStay ? "inf" : std::to_string(cost)) << '\n';
  }
  std::istringstream graph_file(graph_text({.graph = graph}, "pace", {}));
  EXPECT_EQ(checker::check(graph_file, steps, {of_arcs, &costs}), result.lower_bound);
  return result;
}

Result uncertified_at_cost(const Digraph& graph, const Objective& objective) {
  Options options{.solver = "exact", .time_limit = {}};
  options.objective = objective;
  return solve(graph, options);
}

TEST(ExactCosts, TheSolverProvesAndCertifiesTheOptimumOfBruteForce) {
  Random random(4);
  for (int trial = 0; trial < trial_count(700); ++trial) {
    const Digraph graph = small_graph(random, 12);
    const Objective objective{.costs = costs_up_to(23, graph, random)};
    const Cost optimum = reference::cheapest_set(graph, objective.costs);
    ASSERT_EQ(uncertified_at_cost(graph, objective).lower_bound, optimum) << trial;
    const Result whole = certified_at_cost(graph, objective);
    ASSERT_EQ(whole.lower_bound, optimum) << trial;
    ASSERT_LE(
        certified_at_cost(graph, objective, 1 + random.below(whole.budget.work + 1)).lower_bound,
        optimum)
        << trial;
  }
}

TEST(ExactCosts, ArcSetsEqualVertexSetsOfTheLineGraph) {
  Random random(5);
  for (int trial = 0; trial < trial_count(100); ++trial) {
    const Vertex n = 4 + random.below(14U);
    std::vector<Arc> arcs;
    Objective objective{.remove = Remove::kArcs};
    // In half of them, each vertex is on the same number of arcs in and out, but for repeats.
    std::vector<Vertex> ring(n);
    std::iota(ring.begin(), ring.end(), 0);
    for (int round = 0; round < 4; ++round) {
      random.shuffle(ring);
      for (Vertex i = 0; i < n; ++i)
        arcs.push_back({ring[i], trial % 2 == 0 ? ring[(i + 1) % n] : random.below(n)});
    }
    const Digraph graph(n, arcs);
    if (trial % 4 < 2) {
      objective.costs.resize(graph.arc_count());
      const std::vector<Arc> distinct = graph.arcs();
      for (const Arc arc : arcs)
        ++objective.costs[std::ranges::find(distinct, arc) - distinct.begin()];
    }
    const Cost optimum = uncertified_at_cost(line_graph(graph), {.costs = objective.costs}).size();
    ASSERT_EQ(uncertified_at_cost(graph, objective).lower_bound, optimum) << trial;
    ASSERT_EQ(certified_at_cost(graph, objective).lower_bound, optimum) << trial;
  }
}

/// With no solution to start from, a wrong cut of the search loses the optimum. A certified run
/// makes no use of the balance, and the checker vouches for it.
TEST(ExactCosts, BranchingOnCyclesKeepsTheOptimumOfEulerianGraphs) {
  Random random(7);
  for (int trial = 0; trial < trial_count(16); ++trial) {
    const Vertex n = 14 + random.below(10U);
    // By turns a de Bruijn graph, and a sum of random permutations.
    std::vector<Arc> arcs;
    const Vertex factor = 2 + random.below(4U);
    std::vector<Vertex> image(n);
    std::iota(image.begin(), image.end(), 0);
    for (Vertex round = 0; round < factor + 2 * (trial % 2); ++round) {
      random.shuffle(image);
      for (Vertex v = 0; v < n; ++v)
        arcs.push_back({v, trial % 2 == 0 ? (v * factor + round) % n : image[v]});
    }
    std::erase_if(arcs, [](Arc arc) { return arc.tail == arc.head; });
    const Digraph graph(n, arcs);
    Objective objective{.remove = Remove::kArcs};
    for (const Arc arc : graph.arcs()) objective.costs.push_back(std::ranges::count(arcs, arc));
    const GraphWithCosts problem = subdivided(graph, objective.costs);
    ASSERT_TRUE(is_eulerian(problem.graph, problem.costs));
    ASSERT_EQ(least_cost_by(kLoneMethods[0], problem.graph, problem.costs, random),
              certified_at_cost(graph, objective).lower_bound)
        << trial;
    ++objective.costs[0];
    const GraphWithCosts unbalanced = subdivided(graph, objective.costs);
    ASSERT_FALSE(is_eulerian(unbalanced.graph, unbalanced.costs));
  }
}

TEST(ExactCosts, CertifiesBranchesAndCutsWithCosts) {
  Random random(6);
  for (int trial = 0; trial < trial_count(30); ++trial) {
    const Digraph graph = middle_graph(random);
    const Objective objective{.costs = costs_up_to(21, graph, random)};
    ASSERT_EQ(certified_at_cost(graph, objective).lower_bound,
              uncertified_at_cost(graph, objective).size())
        << trial;
  }
}

TEST(ExactCosts, RefusesToCertifyCostsThatTheCheckerCannotHold) {
  EXPECT_THAT(
      [] {
        certified_at_cost(cycle_graph(2), {.costs = {1, Cost{1} << 28}});
      },
      testing::ThrowsMessage<std::invalid_argument>(HasSubstr("add up to at most 268435456")));
}

}  // namespace
}  // namespace fvslab
