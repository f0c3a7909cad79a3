#include <algorithm>

#include "graph/verifier.hpp"
#include "library/fvslab.hpp"
#include "tests/helpers/testing.hpp"
#include "tests/reference/cheapest_set.hpp"

namespace fvslab {
namespace {

/// From all subsets: the cheapest solutions of which no item is needless.
std::vector<std::vector<Vertex>> all_minimum_sets(const Digraph& graph,
                                                  const Objective& objective) {
  const std::size_t count = objective.item_count(graph);
  std::vector<bool> solves(std::size_t{1} << count);
  std::vector<std::vector<Vertex>> sets;
  Cost least = kMostTotalCost;
  for (unsigned bits = 0; bits < solves.size(); ++bits) {
    std::vector<Vertex> set;
    for (Vertex item = 0; item < count; ++item) {
      if ((bits >> item & 1) != 0) set.push_back(item);
    }
    const bool has_needless =
        std::ranges::any_of(set, [&](Vertex item) -> bool { return solves[bits ^ 1U << item]; });
    solves[bits] = has_needless || find_remaining_cycle(graph, objective.remove, set).empty();
    if (has_needless || !solves[bits] || objective.cost_of(set) > least) continue;
    if (objective.cost_of(set) < least) sets.clear();
    least = objective.cost_of(set);
    sets.push_back(set);
  }
  return sets;
}

TEST(MinimumSetLists, EqualBruteForceAndSayWhetherTheyAreAll) {
  Random random(1);
  for (int trial = 0; trial < 300; ++trial) {
    const bool of_arcs = trial % 3 == 0;
    const Digraph graph = small_graph(random, of_arcs ? 5 : 8);
    Objective objective{.remove = of_arcs ? Remove::kArcs : Remove::kVertices};
    if (objective.item_count(graph) > 11) continue;
    if (trial % 3 == 1) objective.costs = reference::solvable_costs(graph, random);
    if (trial % 6 == 0) {
      objective.costs.resize(graph.arc_count());
      for (Cost& cost : objective.costs) cost = random.below(3U);
    }
    const Options options{.solver = random.below(2U) == 0 ? "flagship" : "exact",
                          .time_limit = {},
                          .work_limit = 1'000'000'000,
                          .objective = objective};
    const auto expected = all_minimum_sets(graph, objective);
    const MinimumSets all = minimum_sets(graph, expected.size(), options);
    ASSERT_THAT(all.sets, testing::UnorderedElementsAreArray(expected)) << trial;
    ASSERT_EQ(all.others, MinimumSets::Others::kNone) << trial;
    if (expected.size() == 1) continue;
    const MinimumSets some = minimum_sets(graph, expected.size() - 1, options);
    ASSERT_THAT(some.sets, testing::IsSubsetOf(expected)) << trial;
    ASSERT_EQ(some.others, MinimumSets::Others::kSome) << trial;
  }
}

}  // namespace
}  // namespace fvslab
