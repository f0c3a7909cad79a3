#include <sstream>

#include "datasets/catalogue/catalogue.hpp"
#include "datasets/formats/pace.hpp"
#include "harness/soundness/small_graphs.hpp"
#include "library/reduce.hpp"
#include "solvers/reduction.hpp"
#include "solvers/registry.hpp"
#include "tests/helpers/program.hpp"
#include "tests/reference/brute_force.hpp"

namespace fvslab {
namespace {

Finished with_test_rules(Words words, const Digraph& graph) {
  words.insert(words.end(), {"-", "--plugin", built("rules_plugin.so")});
  return run_fvslab(words, pace_text(graph));
}

TEST(KernelSize, IsThatOfTheGraphWhichTheSolverGets) {
  // A two-way triangle, and a tail that the rule removes.
  const Digraph graph(5, {{0, 1}, {1, 0}, {1, 2}, {2, 1}, {0, 2}, {2, 0}, {3, 0}, {4, 3}});
  const Result result = solve(graph, Options{.solver = "none", .reductions = {"in0"}});
  const KernelSize size = result.kernel.value_or(KernelSize());
  EXPECT_THAT((std::array{size.vertices, size.arcs}), ElementsAre(3, 6));
  EXPECT_FALSE(size.was_stopped);
  EXPECT_THAT(result.solution, ElementsAre(0, 1, 2));
  EXPECT_FALSE(result.optimal());
  EXPECT_FALSE(solve(graph, Options{.solver = "exact"}).kernel);
}

TEST(KernelSize, SaysThatALimitStoppedTheRulesAndGivesNoBound) {
  const Digraph graph = load_graph("pardalos/P100-200").graph;
  for (const std::uint64_t work : {1, 300, 700}) {
    const Options options{.solver = "exact", .work_limit = work, .reductions = {"all"}};
    const Result result = solve(graph, options);
    EXPECT_TRUE(result.kernel.value_or(KernelSize()).was_stopped);
    EXPECT_EQ(result.lower_bound, 0);
    const Reduced reduced = reduce(graph, options, true);
    EXPECT_FALSE(reduced.kernel.finished());
    EXPECT_EQ(reduced.kernel.lift({}), result.solution);
  }
}

TEST(OwnRule, KeepsTheOptimumBeforeASolverAndAmongOurRules) {
  Random random(1);
  for (int trial = 0; trial < 30; ++trial) {
    const Digraph graph = varied_graph(10, random);
    const char* rules = trial % 2 == 0 ? "fold-path,stretch" : "stretch,in1,dome,fold-path";
    const Finished run =
        with_test_rules({"solve", "--solver", "exact", "--reductions", rules}, graph);
    EXPECT_THAT(run.err, HasSubstr(fmt::format("size {}, verified; stop: optimal",
                                               reference::optimum(graph))));
  }
}

TEST(OwnRule, IsCountedAndLiftedByReduce) {
  const TempFolder folder;
  const Digraph path(3, {{0, 1}, {1, 0}, {1, 2}, {2, 1}});
  const auto reduce_with = [&](const std::string& option, const Path& file) {
    return with_test_rules({"reduce", "--rules", "fold-path", option, file}, path);
  };
  EXPECT_THAT(reduce_with("--out", folder / "k.gr").out,
              HasSubstr("Kernel: 1 vertices, 0 arcs. The optimum is 1 more"));
  EXPECT_EQ(reduce_with("--lift", folder.write("none", "")).out, "2\n");
  EXPECT_EQ(reduce_with("--lift", folder.write("all", "1\n")).out, "1\n3\n");
  EXPECT_THAT(reduce_with("--taken", folder / "taken").err, HasSubstr("use --lift"));
  EXPECT_THAT(reduce_with("--names", folder / "names").err, HasSubstr("use --lift"));
}

TEST(OwnRule, IsStoppedByTheLimitAndItsHalfDoneEditsDoNotCount) {
  const Finished run =
      with_test_rules({"solve", "--reductions", "polls", "--work-limit", "1000"}, cycle_graph(3));
  EXPECT_EQ(run.out, "1\n2\n3\n");
  EXPECT_THAT(run.err, AllOf(HasSubstr("stop: work_limit"), Not(HasSubstr("bound"))));
}

TEST(OwnRule, GivesNoAnswerIfItIsWrongOrNeverEnds) {
  for (const auto& [rules, fault] : {std::pair{"removes-any", "cycle"},
                                     {"in0,pads", "one undoes what another does"},
                                     {"erases-any", "the rule erases-any erases an arc"}}) {
    const Finished run = with_test_rules({"solve", "--reductions", rules}, cycle_graph(3));
    EXPECT_NE(run.status, 0);
    EXPECT_EQ(run.out, "");
    EXPECT_THAT(run.err, HasSubstr(fault));
  }
}

TEST(OwnRule, NeedsAFreeIdAndOneFunction) {
  const auto refusal = [](const Reduction& rule, int version = kPluginApiVersion) {
    const ReductionRegistration registration(rule, version);
    return take_registration_fault();
  };
  const auto idle = [](EditableGraph&, Vertex) {};
  for (const char* id : {"dome", "all", "exact"})
    EXPECT_THAT(refusal({id, "", idle}), HasSubstr("is taken"));
  EXPECT_THAT(refusal({"a,B", "", idle}), HasSubstr("small letters"));
  EXPECT_THAT(refusal({"mine", ""}), HasSubstr("either at_vertex or on_graph"));
  EXPECT_THAT(refusal({"mine", "", idle}, 99), HasSubstr("build it again"));
  EXPECT_THAT(own_rules(), IsEmpty());
}

TEST(CertificateOption, IsRefusedWhereItWouldNotCoverTheBound) {
  std::ostringstream text;
  EXPECT_THROW(solve(cycle_graph(3), Options{.certificate = &text}), std::invalid_argument);
  const Options reduced{.solver = "exact", .reductions = {"in1"}, .certificate = &text};
  EXPECT_THROW(solve(cycle_graph(3), reduced), std::invalid_argument);
  EXPECT_EQ(text.str(), "");
  text.setstate(std::ios::badbit);
  EXPECT_THROW(solve(cycle_graph(3), Options{.solver = "exact", .certificate = &text}),
               std::ios_base::failure);
}

}  // namespace
}  // namespace fvslab
