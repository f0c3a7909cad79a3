#include <set>

#include "datasets/formats/graph_file.hpp"
#include "harness/soundness/small_graphs.hpp"
#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

/// Runs check-rules on rules of tests/programs/rules_plugin.cpp.
class CheckRules : public testing::Test {
 protected:
  Finished check(const std::string& rules, const Words& options = {"--graphs", "2000"}) const {
    Words words = {"check-rules", rules, "--plugin", built("rules_plugin.so"), "--out", file_};
    words.insert(words.end(), options.begin(), options.end());
    return run_fvslab(words);
  }

  /// The counterexample, which must come with this fault.
  Digraph caught(const std::string& rule, const std::string& fault,
                 const Words& options = {"--graphs", "2000"}) const {
    const Finished finished = check(rule, options);
    EXPECT_EQ(finished.status, 1) << rule << finished.err;
    EXPECT_THAT(finished.out, AllOf(HasSubstr("UNSOUND"), HasSubstr(fault)));
    return read_graph(file_).graph;
  }

  TempFolder folder_;
  Path file_ = folder_ / "found.gr";
};

TEST_F(CheckRules, PassesASoundRuleThatFoldsIntoANewVertex) {
  const Finished finished = check("fold-path");
  EXPECT_EQ(finished.status, 0) << finished.out;
  EXPECT_THAT(finished.out, AllOf(HasSubstr("no fault found"), HasSubstr(" of 68067 graphs")));
  EXPECT_FALSE(exists(file_));
}

TEST_F(CheckRules, GivesTheSmallestGraphWhoseOptimumChanges) {
  EXPECT_EQ(caught("removes-any", "the optimum is 1, as with {1}"), Digraph(1, {{0, 0}}));
  EXPECT_EQ(caught("takes-any", "No smaller graph fails"), Digraph(2, {{0, 1}, {1, 0}, {1, 1}}));
  EXPECT_EQ(caught("overlooks-one-way", "1 <-> 3, 1 <-> 4, 2 -> 4, 3 -> 2").arc_count(), 6);
  EXPECT_EQ(caught("wrong-offset", "has the optimum 0, and the offset is 2").arc_count(), 4);
}

TEST_F(CheckRules, CatchesALiftThatFailsOnAnyKindOfSolution) {
  caught("wrong-lift", "minimum solution {} lifts to {2}, which leaves the cycle");
  caught("lifts-only-minima", "larger solution {new} lifts to {}");
  caught("lifts-one-minimum", "minimum solution");
  caught("lifts-too-much", "but its offset is 1");
}

TEST_F(CheckRules, ShrinksAFaultThatNoTinyGraphShows) {
  const Digraph found = caught("ring-for-clique", "none of up to 4 vertices fails", {});
  EXPECT_EQ(found.vertex_count(), 5);
  EXPECT_EQ(found.arc_count(), 16);  // A two-way wheel.
}

TEST_F(CheckRules, NamesAMisuseOfTheGraph) {
  caught("stale-vertex", "calls successors() on a vertex that is not there");
  caught("bypasses-any", "calls bypass() on a vertex with a loop");
  caught("erases-any", "erases an arc that is not there");
  caught("captures", "uses the graph in a lift");
}

TEST_F(CheckRules, SurvivesARuleThatCrashesOrNeverEnds) {
  EXPECT_EQ(caught("crashes", "died of signal 6"), Digraph(2, {{0, 0}, {0, 1}}));
  caught("quits", "exited with status 0");
  caught("throws", "threw an exception: no luck");
  caught("flips", "edits the graph again and again");
  EXPECT_EQ(caught("spins", "did not end within 0.2 s", {"--time-limit", "0.2"}).arc_count(), 2);
}

TEST_F(CheckRules, ARuleThatNeverFiredDoesNotPass) {
  const Finished idle = check("rare", {"--graphs", "100"});
  EXPECT_EQ(idle.status, 1);
  EXPECT_THAT(idle.out, HasSubstr("rare: not tested; it fired on 0 of"));
  std::string star;
  for (int leaf = 1; leaf <= 13; ++leaf) star += fmt::format("hub {}\n", leaf);
  const Words near = {"--graphs", "0", "--near", folder_.write("star.txt", star)};
  EXPECT_EQ(caught("rare", "the optimum is 0", near).arc_count(), 13);
}

TEST(SmallGraphs, AreAllThereInOrderOfSize) {
  std::set<std::pair<Vertex, std::vector<std::uint32_t>>> distinct;
  std::pair<Vertex, std::size_t> last;
  for (const std::uint32_t code : every_graph_up_to(3)) {
    const Digraph graph = coded_graph(code);
    distinct.insert({graph.vertex_count(), {graph.block().begin(), graph.block().end()}});
    const std::pair size(graph.vertex_count(), graph.arc_count());
    ASSERT_LE(std::exchange(last, size), size);
  }
  EXPECT_EQ(distinct.size(), 1 + 2 + 16 + 512);
}

}  // namespace
}  // namespace fvslab
