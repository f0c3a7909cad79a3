#include "analysis/ranking/kernels.hpp"

#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

TEST(KernelTable, ShowsWhatEachRuleAdds) {
  const Lab lab;
  // A triangle with a tail, and a loop with an arc into the triangle.
  lab.write("g.txt", "a b\nb c\nc a\nc d\ne e\ne a\n");
  const Finished run = lab.run(R"({"instances": ["g.txt"], "solvers": [
      {"label": "two", "reductions": ["sl", "out0"], "leave_out": "each"}]})");
  ASSERT_EQ(run.status, 0) << run.err;
  const auto totals = [&](const char* name) {
    return csv_column(lab.out() / "tables/kernel-totals.csv", name);
  };
  EXPECT_THAT(totals("left_out"), ElementsAre("", "sl", "out0"));
  EXPECT_THAT(totals("kernel_vertices"), ElementsAre("3", "4", "4"));
  EXPECT_THAT(totals("kernel_arcs"), ElementsAre("3", "5", "4"));
  EXPECT_THAT(totals("more_than_whole_set"), ElementsAre("", "1", "1"));
  EXPECT_EQ(lab.runs("kernel_vertices"), totals("kernel_vertices"));
  EXPECT_EQ(csv_column(lab.out() / "tables/kernels.csv", "kernel_arcs"), totals("kernel_arcs"));
  EXPECT_THAT(run.out, HasSubstr("two leaves 3 vertices of 1 graph, the fewest"));
  EXPECT_FALSE(exists(lab.out() / "tables/scores.csv"));
}

TEST(KernelTable, AGraphOnWhichRulesWereStoppedIsInNobodysSum) {
  Baseline runs{.protocol = "full",
                .entries = {{"slow"}, {"quick"}},
                .instances = {{"g", 9, 9, "g"}, {"h", 900, 900, "h"}}};
  runs.cells = {{"g", "slow", {{1, 4}}},
                {"g", "quick", {{1, 4}}},
                {"h", "slow", {{1, 900}}},
                {"h", "quick", {{1, 800}}}};
  runs.cells[0].kernel = {2, 2};
  runs.cells[1].kernel = {3, 3};
  runs.cells[2].kernel = {900, 900, 1, true};
  runs.cells[3].kernel = {800, 800};
  const View totals = kernel_views(Evidence(runs)).totals;
  EXPECT_THAT(totals.finding, AllOf(HasSubstr("slow leaves 2 vertices of 1 graph"),
                                    HasSubstr("leave out 1 graph")));
  EXPECT_EQ(totals.rows.at(0)["stopped"], 1);
  EXPECT_EQ(totals.rows.at(1)["kernel_vertices"], 3);
}

TEST(KernelTable, RulesThatFailOrAreWrongDoNotLead) {
  const auto finding = [](std::optional<std::uint64_t> size, std::uint64_t bound) {
    Baseline runs{
        .protocol = "full", .entries = {{"sound"}, {"bold"}}, .instances = {{"g", 9, 9, "g"}}};
    runs.cells = {{"g", "sound", {{1, 4}, {2, 4}}}, {"g", "bold", {{1, 5}, {2, size}}}};
    runs.cells[0].kernel = {6, 6};
    runs.cells[1].kernel = {0, 0};
    runs.cells[1].bounds[1] = bound;
    return kernel_views(Evidence(runs)).totals.finding;
  };
  EXPECT_THAT(finding(5, 0), HasSubstr("bold leaves 0"));
  EXPECT_THAT(finding(5, 5), HasSubstr("sound leaves 6"));
  EXPECT_THAT(finding(std::nullopt, 0), HasSubstr("sound leaves 6"));
}

}  // namespace
}  // namespace fvslab
