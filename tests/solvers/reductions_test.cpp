#include "datasets/catalogue/catalogue.hpp"
#include "solvers/reductions/max_clique.hpp"
#include "solvers/reductions/reducer.hpp"
#include "tests/helpers/testing.hpp"
#include "tests/reference/brute_force.hpp"

namespace fvslab {
namespace {

class Rules : public testing::TestWithParam<std::string> {};

TEST_P(Rules, KeepTheOptimumAndLiftToAValidSolution) {
  const RuleSet rules = RuleSet::named(GetParam());
  Random random(1);
  int changed = 0;
  for (int trial = 0; trial < 5000; ++trial) {
    const Digraph graph = small_graph(random, 10);
    Budget budget;
    Reducer reducer(graph, {rules}, budget);
    reducer.apply_all();
    const Subgraph kernel = reducer.graph().compacted(budget).value();
    ASSERT_EQ(kernel.graph.arc_count(), reducer.graph().arc_count());
    if (kernel.graph == graph) continue;
    ++changed;
    ASSERT_EQ(reducer.taken().size() + reference::optimum(kernel.graph), reference::optimum(graph))
        << trial;

    std::vector<Vertex> lifted = reducer.taken();
    for (const Vertex v : solve("russo-bb", kernel.graph).solution)
      lifted.push_back(kernel.original[v]);
    ASSERT_TRUE(reference::is_feedback_set(graph, lifted)) << trial;

    Reducer again(kernel.graph, {rules}, budget);
    again.apply_all();
    ASSERT_EQ(again.graph().compacted(budget)->graph, kernel.graph)
        << "not a fixed point: " << trial;
  }
  EXPECT_EQ(changed > 300, GetParam() != "none") << changed;
}

INSTANTIATE_TEST_SUITE_P(AloneAndTogether, Rules, testing::ValuesIn(RuleSet::valid_names()),
                         [](const auto& test) { return test.param; });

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
