#include <fmt/format.h>

#include "analysis/ranking/view.hpp"
#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

// An s by s torus has the optimum s. "idle" answers with all s * s vertices.
std::string tori(std::string_view more_keys, std::string_view more_solvers = "") {
  return fmt::format(R"({{"instances": ["torus/2", "torus/3", "torus/4"], "runs": 2, "solvers": [
      {{"solver": "russo-bb", "label": "idle", "limits": {{"work": 1}}}},
      {{"solver": "russo-bb", "label": "mine"}}{}]{}}})",
                     more_solvers, more_keys);
}

void publish_tori(const Lab& lab, int runs) {
  lab.write("p.csv", "instance,algorithm,min,avg\ntorus/2,TRSA,2,2.0\ntorus/3,TRSA,3,3.5\n");
  lab.write(
      "p.json",
      fmt::format(R"({{"title": "Table 9", "citation": "A. {{Author. 2001", "figures": "p.csv",
      "protocol": {{"runs": {}, "machine": "PDP-11"}},
      "layout": {{"heading": ["instance"], "algorithms": ["TRSA"], "statistics": ["min", "avg"],
                 "summary_against": "TRSA"}}}})",
                  runs));
}

std::string comparison_in(const Lab& lab, const std::string& extension) {
  return read_text(lab.out() / ("tables/comparison" + extension));
}

TEST(Comparison, HasInstancesDownAndTheBestInBold) {
  const Lab lab;
  ASSERT_EQ(lab.run(tori(R"(, "reference": "mine")")).status, 0);
  // Three differences of one sign: 2 of the 8 ways to sign them are as extreme.
  EXPECT_THAT(comparison_in(lab, ".md"),
              AllOf(HasSubstr(R"(| 3 | 9 | 18 | 3\* | 9 | 9.0 | **3** | **3.0** |)"),
                    HasSubstr("| 3/0/0 | 3/0/0 |  |  |"), HasSubstr("| 0.250 | 0.250 |  |  |")));
  EXPECT_THAT(csv_column(lab.out() / "tables/comparison.csv", "idle mean"),
              ElementsAre("4", "9", "16"));
  EXPECT_THAT(comparison_in(lab, ".tex"),
              AllOf(HasSubstr(R"(\textbf{3.0})"), HasSubstr(R"(\label{tab:config:comparison})"),
                    Not(HasSubstr("clearpage")), Not(HasSubstr("[p]")),
                    testing::ContainsRegex("Wilcoxon.*\n.end.table")));
}

TEST(Comparison, CountsInATieTheLabelsThatHaveNoColumn) {
  const Lab lab;
  lab.run(R"({"instances": ["torus/3"], "runs": 1, "limits": {"work": 1},
      "solvers": [{"solver": "sa-fvsp", "sweep": {"t0": {"from": 1, "to": 30, "steps": 30}}}]})");
  EXPECT_THAT(read_text(lab.out() / "report.html"), HasSubstr("\"a tie of 30\""));
}

TEST(Comparison, PaysForPickingTheLeaderAndAgreesWithTheScores) {
  const Lab lab;
  lab.run(tori("", R"(, {"solver": "russo-bb", "label": "twin"})"));
  // Holm doubles 0.25, and any of three pairs could have been picked.
  EXPECT_THAT(csv_column(lab.out() / "tables/comparison-tests.csv", "p_value"),
              ElementsAre("0.75", "0.75", "1", "1"));
  EXPECT_THAT(csv_column(lab.out() / "tables/scores.csv", "p_against_first"),
              ElementsAre("", "1", "0.75"));
}

TEST(Comparison, CountsAFailureAsAllVerticesAndACopyOnce) {
  const Lab lab;
  for (const char* name : {"a.gr", "b.gr"}) lab.write(name, "2 2 0\n2\n1\n");
  lab.run(R"({"instances": ["*.gr"], "limits": {"cpu_seconds": 5}, "solvers": [
      {"solver": "russo-bb", "limits": {"work": 1}}, {"command": ["false"]}]})",
          {"--runs", "1"});
  EXPECT_THAT(comparison_in(lab, ".md"),
              AllOf(HasSubstr("| 2† |"), Not(HasSubstr("†**")), HasSubstr("of 1 graph false wins"),
                    HasSubstr("2 runs failed")));
}

TEST(Comparison, ShowsPublishedColumnsAsSuchAndTestsNone) {
  const Lab lab;
  publish_tori(lab, 30);
  ASSERT_EQ(lab.run(tori(R"(, "reference": "mine", "published": [{"table": "p.json"}])")).status,
            0);
  EXPECT_THAT(
      comparison_in(lab, ".md"),
      AllOf(HasSubstr("TRSA (published): best"), HasSubstr("30 runs with no time limit, on PDP-11"),
            HasSubstr("| **3** | 3.5 |"), HasSubstr("| - | - |")));
  // The best of 2 runs does not meet the best of 30.
  EXPECT_THAT(
      read_text(lab.out() / "tables/comparison-tests.csv"),
      AllOf(HasSubstr("mine,TRSA (published),mean,1,1,0,,"), Not(HasSubstr("(published),best"))));
  EXPECT_THAT(
      read_text(lab.out() / "references.bib"),
      AllOf(HasSubstr("A. (Author. 2001"), HasSubstr("russo2022"), Not(HasSubstr("zhang"))));
  EXPECT_THAT(lab.run(tori(R"(, "published": [{"table": "p.json", "columns": ["TRAS"]}])")).err,
              HasSubstr("TRSA"));
  EXPECT_THAT(lab.run(tori(R"(, "published": [{"table": "zhang2024-table3"}])")).err,
              HasSubstr("none of the config's instances"));
}

TEST(Comparison, LeavesItsNameToAConfigThatHasIt) {
  const Lab lab;
  publish_tori(lab, 2);
  lab.run(tori(
      R"(, "tables": [{"id": "comparison", "published": "p.json", "readings": [{"name": "r", "columns": {"TRSA": "mine"}}]}])"));
  EXPECT_THAT(comparison_in(lab, ".csv"), HasSubstr("TRSA verdict"));
  EXPECT_THAT(comparison_in(lab, "-all.csv"), HasSubstr("mine best"));
}

TEST(Tables, TakeAColumnOfOnesOwnWithoutAVerdict) {
  const Lab lab;
  publish_tori(lab, 2);
  const auto run = [&](std::string_view columns) {
    return lab.run(tori(fmt::format(
        R"(, "tables": [{{"id": "t", "published": "p.json", "readings": [{{"name": "r", "columns": {{{}}}}}]}}])",
        columns)));
  };
  ASSERT_EQ(run(R"("Mine": "mine")").status, 0);
  EXPECT_THAT(csv_column(lab.out() / "tables/t.csv", "Mine avg"), ElementsAre("2", "3"));
  EXPECT_THAT(csv_column(lab.out() / "tables/t.csv", "Mine verdict"), ElementsAre("", ""));
  EXPECT_THAT(read_text(lab.out() / "tables/t.md"),
              AllOf(HasSubstr("No published mean was run"), HasSubstr("| 0/2/0 | 0/1/1 |")));
  EXPECT_THAT(run(R"("trsa": "mine")").err, HasSubstr("the paper has no column"));
}

TEST(Columns, HoldEachSweptParameter) {
  const Lab lab;
  lab.run(R"({"instances": ["torus/3"], "limits": {"work": 9}, "solvers": [
      {"solver": "sa-fvsp", "sweep": {"t0": [0.25, 2]}},
      {"solver": "sa-fvsp", "label": "fixed", "params": {"t0": 7}, "limits": {"cpu_seconds": 9}}, {"solver": "russo-bb"}]})");
  for (const char* file : {"runs.csv", "summary.csv"}) {
    EXPECT_THAT(csv_column(lab.out() / file, "param_t0"), ElementsAre("0.25", "2", "7", ""));
    EXPECT_THAT(csv_column(lab.out() / file, "cpu_limit"), ElementsAre("", "", "9", ""));
  }
  EXPECT_THAT(csv_column(lab.out() / "tables/sweeps.csv", "param_t0"),
              testing::UnorderedElementsAre("0.25", "2"));
}

TEST(Columns, RoundAMeasurementAndNeverAParameter) {
  const Grid grid =
      grid_of({{{"param_alpha", 0.99995}, {"gap", 0.99995}}}, {"param_alpha", "gap"}, 3);
  EXPECT_THAT(grid.rows.at(0), ElementsAre("0.99995", "1.000"));
}

}  // namespace
}  // namespace fvslab
