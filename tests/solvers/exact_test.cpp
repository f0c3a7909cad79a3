#include <cmath>
#include <set>

#include "datasets/catalogue/catalogue.hpp"
#include "datasets/formats/archive.hpp"
#include "datasets/generators/random_graphs.hpp"
#include "graph/verifier.hpp"
#include "solvers/proofs/cliques.hpp"
#include "solvers/proofs/conflict_bound.hpp"
#include "solvers/proofs/dual_bound.hpp"
#include "solvers/proofs/proof.hpp"
#include "solvers/proofs/zero_half.hpp"
#include "tests/helpers/program.hpp"
#include "tests/reference/brute_force.hpp"
#include "tests/reference/mip_optimum.hpp"
#include "tests/solvers/proof_trials.hpp"

namespace fvslab {
namespace {

using proofs::Inequality;

constexpr std::array<proofs::Methods, 4> kEveryMethod = {
    {{true, false, false}, {false, true, false}, {true, true, false}, {true, true, true}}};

/// With no reductions and no solution to start from, in turns that end anywhere.
testing::AssertionResult proves(const Digraph& graph, std::size_t optimum, Random& random) {
  for (const proofs::Methods methods : kEveryMethod) {
    Budget budget;
    proofs::Proof proof(graph, random.bits(), budget, methods);
    for (std::uint64_t work = 1 + random.below(5000U); proof.gap() > 0; work += 1 + work / 2) {
      proof.advance(work);
      if (proof.best().lower_bound() > optimum) {
        return testing::AssertionFailure() << "a bound above " << optimum << ", lp " << methods.lp;
      }
    }
    if (proof.best().best_size() != optimum ||
        !find_remaining_cycle(graph, proof.best().best()).empty()) {
      return testing::AssertionFailure() << "no solution of " << optimum << ", lp " << methods.lp;
    }
  }
  return testing::AssertionSuccess();
}

testing::AssertionResult is_proved(const RunOutcome& outcome, const Digraph& graph,
                                   std::size_t optimum) {
  if (outcome.stop == Stop::kOptimal && outcome.solution.size() == optimum &&
      outcome.lower_bound <= optimum && find_remaining_cycle(graph, outcome.solution).empty()) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure()
         << to_string(outcome.stop) << " with " << outcome.solution.size() << " and the bound "
         << outcome.lower_bound << ", not " << optimum;
}

TEST(Exact, EachMethodEqualsBruteForce) {
  Random random(1);
  for (int trial = 0; trial < trial_count(1500); ++trial) {
    const Digraph graph = loop_free(small_graph(random, 14));
    ASSERT_TRUE(proves(graph, reference::optimum(graph), random)) << trial;
  }
}

TEST(Exact, TheSolverEqualsBruteForceWithLoopsAndLoneVertices) {
  for (const Digraph& graph : {Digraph(), Digraph(1, {}), Digraph(1, {{0, 0}}),
                               Digraph(3, {{0, 0}, {0, 1}, {1, 0}, {2, 2}})}) {
    EXPECT_TRUE(is_proved(solve("exact", graph), graph, reference::optimum(graph)));
  }
  Random random(2);
  for (int trial = 0; trial < trial_count(3000); ++trial) {
    const Digraph graph = small_graph(random, 14);
    const Settings params = {{"search_share", trial % 2 * 0.25}};
    ASSERT_TRUE(
        is_proved(solve("exact", graph, params, {}, trial), graph, reference::optimum(graph)))
        << trial;
  }
}

TEST(Exact, EqualsAnIndependentMipOnMiddleGraphs) {
  Random random(3);
  for (int trial = 0; trial < trial_count(60); ++trial) {
    const Digraph graph = middle_graph(random);
    const std::size_t optimum = reference::mip_optimum(graph);
    ASSERT_TRUE(is_proved(solve("exact", graph, {}, {}, trial), graph, optimum)) << trial;
    const Digraph plain = loop_free(graph);
    ASSERT_TRUE(proves(plain, plain == graph ? optimum : reference::mip_optimum(plain), random))
        << trial;
  }
}

TEST(Exact, TheConflictBoundNeverPassesTheOptimumAndOftenMeetsIt) {
  Random random(5);
  proofs::ConflictBound bound;
  int met = 0;
  const int trials = trial_count(3000);
  for (int trial = 0; trial < trials; ++trial) {
    const Digraph graph = loop_free(small_graph(random, 14));
    const std::size_t optimum = reference::optimum(graph);
    // Spread over both words of a set.
    std::vector<Arc> arcs = graph.arcs();
    for (Arc& arc : arcs) arc = {arc.tail * 9 + 10, arc.head * 9 + 10};
    const proofs::SmallGraph spread(Digraph(proofs::kMostSmallVertices, arcs));
    ASSERT_FALSE(bound.reaches(spread, optimum + 1)) << trial;
    met += bound.reaches(spread, optimum) ? 1 : 0;
  }
  EXPECT_GT(met, trials / 2);
}

TEST(Exact, RegroupedCliquesAreDisjointCliquesThatNeedMoreVerticesWhereverTheyAreStopped) {
  const auto needed_by = [](const std::vector<proofs::VertexSet>& cliques) {
    std::size_t needed = 0;
    for (const proofs::VertexSet& clique : cliques) needed += clique.size() - 1;
    return needed;
  };
  Random random(7);
  int gains = 0;
  for (int trial = 0; trial < 40; ++trial) {
    const Digraph graph = geometric_graph(200, 3000, 90, trial);
    Budget whole;
    Budget brief(random.below(5000U));
    const SplitArcs arcs = split_arcs(graph, whole).value();
    Incumbent best(graph.vertex_count());
    const auto first = proofs::disjoint_cliques({graph, arcs, random, whole, best, nullptr});
    Budget& budget = trial % 2 == 0 ? whole : brief;
    const auto cliques = proofs::regrouped({graph, arcs, random, budget, best, nullptr}, first,
                                           proofs::Turn(budget, 100'000));
    std::set<Vertex> seen;
    for (const proofs::VertexSet& clique : cliques) {
      for (const Vertex v : clique) {
        ASSERT_TRUE(seen.insert(v).second) << trial;
        for (const Vertex u : clique) ASSERT_TRUE(u == v || graph.has_arc(u, v)) << trial;
      }
    }
    ASSERT_GE(needed_by(cliques), needed_by(first)) << trial;
    gains += needed_by(cliques) > needed_by(first) ? 1 : 0;
  }
  EXPECT_GE(gains, 15);
}

TEST(Exact, BranchAndReduceAloneAgreesWithMaxSatOnDenseGraphs) {
  Random random(6);
  for (int trial = 0; trial < trial_count(40); ++trial) {
    const Vertex n = 24 + random.below(12U);
    const Digraph graph =
        load_graph(fmt::format("gnm/{}-{}-{}", n, n * (4 + random.below(8U)), trial)).graph;
    const std::size_t optimum = solve("exact", graph, {{"method", "sat"}}).solution.size();
    Budget budget;
    proofs::Proof proof(graph, 1, budget);
    while (proof.gap() > 0) proof.advance(1000);  // Turns too short for the other methods.
    ASSERT_EQ(proof.best().best_size(), optimum) << trial;
    ASSERT_THAT(find_remaining_cycle(graph, proof.best().best()), IsEmpty()) << trial;
  }
}

TEST(Exact, ProvesOnEitherSideOfTheSizeThatBranchAndReduceTakes) {
  for (const Vertex n : {127U, 128U, 129U}) {
    std::vector<Arc> ring;
    for (Vertex v = 0; v < n; ++v) ring.insert(ring.end(), {{v, (v + 1) % n}, {(v + 1) % n, v}});
    Random random(n);
    EXPECT_TRUE(proves(Digraph(n, ring), (n + 1) / 2, random)) << n;
  }
}

TEST(Exact, NoBoundPassesTheOptimumWhereverARunIsStopped) {
  const Digraph graph = graph_of_three_hard_components();
  const std::size_t optimum = solve("exact", graph).solution.size();
  const std::vector<std::pair<std::string, Settings>> calls = {
      {"flagship", {}},
      {"exact", {}},
      {"exact", {{"method", "lp"}, {"search_share", 0.0}}},
      {"exact", {{"method", "sat"}, {"search_share", 0.0}}}};
  for (const auto& [solver, params] : calls) {
    bool had_open_gap = false;
    RunOutcome outcome;
    for (std::uint64_t work = 100; outcome.stop != Stop::kOptimal; work += work / 6) {
      outcome = solve(solver, graph, params, {.work = work});
      ASSERT_LE(outcome.lower_bound, optimum) << solver << ' ' << work;
      ASSERT_LE(outcome.work, work + 2000) << solver;
      ASSERT_THAT(find_remaining_cycle(graph, outcome.solution), IsEmpty())
          << solver << ' ' << work;
      had_open_gap =
          had_open_gap || (outcome.lower_bound > optimum / 2 && outcome.stop != Stop::kOptimal);
    }
    EXPECT_EQ(outcome.solution.size(), optimum) << solver;
    EXPECT_TRUE(had_open_gap) << solver;
  }
}

TEST(Exact, ItsAnswerDoesNotDependOnItsLimit) {
  const Digraph graph = load_graph("pardalos/P50-300").graph;
  const RunOutcome free = solve("exact", graph);
  for (const Limits& limits : {Limits{.cpu_seconds = 600}, Limits{.work = free.work + 1}}) {
    const RunOutcome limited = solve("exact", graph, {}, limits);
    EXPECT_EQ(limited.solution, free.solution);
    EXPECT_EQ(limited.work, free.work);
  }
}

// The rule MC solves these components, and for other solvers it stops at a tenth of the limit.
TEST(Exact, ItsReductionsDoNotDependOnItsLimit) {
  Random random(1);
  std::vector<Arc> arcs;
  for (Vertex u = 0; u < 400; ++u) {
    for (Vertex v = u - u % 40; v < u; ++v) {
      if (random.below(4U) == 0) arcs.insert(arcs.end(), {{u, v}, {v, u}});
    }
  }
  const Digraph graph(400, arcs);
  for (const char* reductions : {"none", "all"}) {
    SolverCall call = SolverCall::of({.solver = "exact", .reductions = {reductions}}, 1);
    const RunOutcome free = run_solver(call, graph);
    for (const std::uint64_t factor : {1, 2, 4}) {
      call.limits.work = factor * free.work + 1;
      const RunOutcome limited = run_solver(call, graph);
      EXPECT_EQ(limited.solution, free.solution) << reductions << factor;
      EXPECT_EQ(limited.work, free.work) << reductions << factor;
    }
  }
}

TEST(Exact, CutsKeepEverySolutionAndCutThePointOff) {
  constexpr Vertex kCount = 9;
  Random random(4);
  std::size_t cut_count = 0;
  for (int trial = 0; trial < 150; ++trial) {
    std::vector<double> point(kCount);
    for (double& value : point) value = random.below(7U) / 6.0;
    std::vector<Inequality> rows(12);
    for (Inequality& row : rows) {
      for (Vertex v = 0; v < kCount; ++v) {
        if (random.below(3U) == 0) row.terms.push_back({v, 1 + static_cast<int>(random.below(3U))});
      }
      row.least = static_cast<std::int64_t>(row.slack(point));
    }
    Budget budget;
    const std::vector<proofs::Cut> cuts = proofs::zero_half_cuts(rows, point, random, budget);
    cut_count += cuts.size();
    for (const proofs::Cut& cut : cuts) ASSERT_LT(cut.inequality.slack(point), 0);
    for (unsigned set = 0; set < 1U << kCount; ++set) {
      for (Vertex v = 0; v < kCount; ++v) point[v] = set >> v & 1;
      const auto holds = [&](const Inequality& row) { return row.slack(point) >= 0; };
      ASSERT_TRUE(!std::ranges::all_of(rows, holds) ||
                  std::ranges::all_of(cuts, holds, &proofs::Cut::inequality))
          << trial;
    }
  }
  EXPECT_GT(cut_count, 100);
}

TEST(Exact, TheDualBoundHoldsWhateverTheLpSolverSays) {
  std::vector<Inequality> pentagon;
  for (Vertex v = 0; v < 5; ++v) pentagon.push_back(Inequality::of(std::array{v, (v + 1) % 5}, 1));
  const std::vector<proofs::Choice> free(5, proofs::Choice::kFree);
  const auto bound_from = [&](double multiplier) {
    return proofs::DualBound(pentagon, std::vector(5, multiplier), free).size();
  };
  EXPECT_EQ(bound_from(0.5), 3);
  for (const double wrong : {0.61, 1.0, -3.0, 1e300, HUGE_VAL, std::nan("")})
    EXPECT_LE(bound_from(wrong), 3);
  // A little too much on each arc of a square must not round 2 up to 3.
  pentagon.pop_back();
  pentagon.back().terms.back().vertex = 0;
  EXPECT_EQ(bound_from(0.5 + 1e-7), 2);
}

TEST(Exact, GivesItsBestAndItsBoundWhenMemoryRunsOut) {
#ifdef __SANITIZE_ADDRESS__
  GTEST_SKIP() << "AddressSanitizer cannot run under a memory limit";
#endif
  const Lab lab;
  const Finished run =
      lab.run(R"({"instances": ["dense/8000-200000-1"], "runs": 1, "limits": {"memory_mb": 22},
      "solvers": [{"solver": "exact", "params": {"search_share": 0}}]})");
  ASSERT_EQ(run.status, 0) << run.out << run.err;
  EXPECT_THAT(lab.runs("stop"), ElementsAre("completed"));
  EXPECT_THAT(lab.runs("lower_bound"), testing::Each(Not(IsEmpty())));
}

TEST(Exact, EqualsDagerOnTheEasierExactTrackGraphs) {
  NEED_SHARED_FOLDER();
  const Path optima = shared / "published/dager-exact.csv";
  const Words names = csv_column(optima, "instance");
  const Words sizes = csv_column(optima, "optimum");
  for_each_file(shared / "instances/pace2022-exact.tar.gz",
                [&](const Path& name, const std::string& text) {
                  const Digraph graph = parse_graph(text, name).graph;
#ifdef __SANITIZE_ADDRESS__  // Too slow for the large ones.
                  if (graph.arc_count() > 10'000) return;
#endif
                  const std::string& size =
                      sizes.at(std::ranges::find(names, name.filename().string()) - names.begin());
                  EXPECT_TRUE(is_proved(solve("exact", graph), graph, std::stoul(size))) << name;
                });
}

TEST(Exact, FlagshipProvesTheRealNetworksWithNoLimit) {
  NEED_SHARED_FOLDER();
  for (const std::string& file : csv_column(shared / "instances/formats/expected.csv", "file")) {
    if (file.starts_with("p2p-")) continue;
    const Digraph graph = load_graph(shared / "instances/formats" / file).graph;
    EXPECT_TRUE(is_proved(solve("flagship", graph), graph, solve("exact", graph).solution.size()))
        << file;
  }
}

}  // namespace
}  // namespace fvslab
