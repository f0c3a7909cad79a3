#include "datasets/catalogue/catalogue.hpp"
#include "tests/helpers/testing.hpp"
#include "tests/reference/plain_sa_fvsp.hpp"

namespace fvslab {
namespace {

class Tang2017 : public testing::TestWithParam<std::string> {
 protected:
  static void expect_same_as_plain(const Digraph& graph, bool accept_all, std::uint64_t trials) {
    const RunOutcome fast = solve(GetParam(), graph,
                                  {{"acceptance", accept_all ? "always" : "metropolis"},
                                   {"acyclic_check", false},
                                   {"frozen_after", 1'000'000}},
                                  {.work = trials}, 5);
    const reference::PlainResult plain = reference::plain_sa_fvsp(
        graph, {GetParam() == "sa-fvsp-nns", accept_all, 10, trials}, Random(5));
    EXPECT_EQ(fast.solution, plain.best);
    EXPECT_EQ(fast.work, plain.steps);
  }
};

TEST_P(Tang2017, FollowsThePlainPseudocodeMoveForMove) {
  Random random(1);
  for (const bool accept_all : {false, true}) {
    for (int trial = 0; trial < 100; ++trial) {
      expect_same_as_plain(small_graph(random, 14), accept_all, 2000);
    }
    expect_same_as_plain(load_graph("pardalos/P100-500").graph, accept_all, 200'000);
  }
}

TEST_P(Tang2017, EndsOnAnAcyclicGraph) {
  const Digraph path(4, {{0, 1}, {1, 2}, {2, 3}});
  for (const bool check : {true, false}) {
    const RunOutcome outcome = solve(GetParam(), path, {{"acyclic_check", check}});
    EXPECT_THAT(outcome.solution, IsEmpty());
    EXPECT_EQ(outcome.stop, Stop::kOptimal);
  }
}

TEST_P(Tang2017, EndsInAFrozenSearch) {
  // With the centre out, every move evicts all three leaves, which so cold a search never accepts.
  const Digraph star(4, {{0, 1}, {1, 0}, {0, 2}, {2, 0}, {0, 3}, {3, 0}});
  const RunOutcome outcome = solve(GetParam(), star, {{"t0", 0.001}});
  EXPECT_EQ(outcome.stop, Stop::kFrozen);
  EXPECT_THAT(outcome.solution, ElementsAre(0));
}

INSTANTIATE_TEST_SUITE_P(Both, Tang2017, testing::Values("sa-fvsp", "sa-fvsp-nns"));

}  // namespace
}  // namespace fvslab
