#include "analysis/papers/paper_table.hpp"
#include "harness/config/published.hpp"
#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

std::vector<Standing> zhangs_standings(const std::string& statistic) {
  const PublishedTable table = read_published("zhang2024-table3", "");
  std::vector<std::vector<double>> sizes;
  for (const PublishedRow& row : table.rows) {
    sizes.emplace_back();
    for (const std::string& name : table.algorithms)
      sizes.back().push_back(row.algorithms.at(name).at(statistic));
  }
  return standings(sizes, 3);
}

TEST(Standings, RecomputeTheRowsUnderZhangsTable3FromItsCells) {
  const std::vector<Standing> min = zhangs_standings("min");
  const std::vector<Standing> avg = zhangs_standings("avg");
  const std::vector<double> gaps = {19.56, 49.45, 16.42, 35.99, 11.48, 18.94, 0, 0.01};
  const std::vector<double> p_values = {4.4e-4, 1.2e-5, 4.4e-4, 6.0e-5, 1.5e-3, 2.3e-4, 1, 1};
  for (std::size_t column = 0; column < gaps.size(); ++column) {
    const Standing& standing = (column % 2 == 0 ? min : avg)[column / 2];
    // The printed means are rounded to a tenth, and the printed minima are exact.
    EXPECT_NEAR(standing.gap_percent, gaps[column], column % 2 == 0 ? 0.005 : 0.02) << column;
    EXPECT_NEAR(standing.p_value / p_values[column], 1, 0.05) << column;
  }
  EXPECT_EQ(min[3].best, 40);
  EXPECT_EQ(avg[3].best, 39);
  EXPECT_EQ(avg[2].worse, 1);
}

TEST(Target, StopsARunAndCountsMisses) {
  const Lab lab;
  const Finished run = lab.run(R"({"instances": ["torus/4"], "runs": 3, "target": "best_known",
      "solvers": [{"solver": "russo-sa"}, {"solver": "russo-bb", "limits": {"work": 60}}],
      "limits": {"work": 1e9}, "figures": [{"id": "t", "kind": "time_to_target"}]})");
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(lab.runs("stop"),
              ElementsAre("target", "target", "target", "work_limit", "work_limit", "work_limit"));
  EXPECT_THAT(csv_column(lab.out() / "summary.csv", "misses"), ElementsAre("0", "3"));
  EXPECT_THAT(csv_column(lab.out() / "figures/t.csv", "median"), ElementsAre(Not(""), ""));
}

TEST(Target, IsNeededOnlyForInstancesThatRun) {
  const Lab lab;
  const std::string config =
      R"({"instances": ["torus/3", "tm/tpcc", "torus/4"], "skip_missing": true,
      "solvers": [{"solver": "russo-bb"}], "target": {"torus/3": 3}})";
  EXPECT_THAT(lab.run(config).err, AllOf(HasSubstr("config.json"), HasSubstr("torus/4")));
  EXPECT_EQ(lab.run(config, {"--only", "*3", "--only", "tm/*"}).status, 0);
}

TEST(Figures, LeaveTheSummaryOnTheTerminalAndNameOneCutOfRuns) {
  const Lab lab;
  const Finished run =
      lab.run(R"({"instances": ["torus/3"], "runs": 3, "solvers": [{"solver": "russo-bb"}],
      "figures": [{"id": "d", "kind": "distance", "paper": {"runs": 30}}]})",
              {"--runs", "1"});
  EXPECT_THAT(run.out, AllOf(HasSubstr("p95"), HasSubstr("stdev")));
  EXPECT_THAT(lab.runs("protocol"), ElementsAre("cut: 1 of 3 runs (the paper has 30)"));
}

TEST(Figures, ShowTheCurrentSizeAsADagUnderEachTimeLimit) {
  const Lab lab;
  const Finished run =
      lab.run(R"({"instances": ["torus/6"], "sizes": "dag", "samples": {"count": 40},
      "solvers": [{"solver": "russo-sa", "label": "x", "params": {"t_hot": 9, "t_cold": 9}}],
      "limits": {"cpu_seconds": [0.02, 0.04]}, "figures": [
        {"id": "now", "kind": "convergence", "y": "current"},
        {"id": "s", "kind": "shares", "windows": [0, 0.02, 0.04],
         "classes": [{"name": "any", "max": 30}, {"name": "impossible", "min": 31}]}]})");
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(lab.runs("label"), ElementsAre("x 0.02s", "x 0.04s"));
  std::vector<double> sizes;
  for (const std::string& text : csv_column(lab.out() / "figures/now.csv", "median"))
    sizes.push_back(std::stod(text));
  ASSERT_EQ(sizes.size(), 80);
  EXPECT_FALSE(std::is_sorted(sizes.begin() + 40, sizes.end()))
      << "so hot a search also gets worse";
  EXPECT_THAT(csv_column(lab.out() / "tables/s.csv", "share"),
              ElementsAre("1", "0", "", "", "1", "0", "1", "0"));
}

TEST(Figures, DistanceAndScoreAreHeldAgainstTheBest) {
  const Lab lab;
  lab.run(R"({"instances": ["torus/2", "torus/4"], "figures": [{"id": "d", "kind": "distance"}],
      "solvers": [{"solver": "russo-bb", "label": "idle", "limits": {"work": 1}}, {"solver": "russo-bb"}]})");
  // All vertices, 4 and 16, against the optima 2 and 4.
  EXPECT_THAT(csv_column(lab.out() / "figures/d.csv", "mean"), ElementsAre("200", "0"));
  EXPECT_THAT(csv_column(lab.out() / "tables/scores.csv", "pace_score"),
              ElementsAre("100", "35.3553"));
  EXPECT_THAT(lab.runs("proved_optimal"), ElementsAre("false", "true", "false", "true"));
}

TEST(Figures, RatiosOfDistancesAppearOnceBothLabelsHaveRun) {
  const Lab lab;
  const std::string config = R"({"instances": ["torus/2", "torus/4"],
      "figures": [{"id": "d", "kind": "distance", "ratios": [["exact", "idle"]]}],
      "solvers": [{"solver": "russo-bb", "label": "idle", "limits": {"work": 1}},
                  {"solver": "russo-bb", "label": "exact"}]})";
  ASSERT_EQ(lab.run(config, {"--only", "idle"}).status, 0);
  EXPECT_THAT(read_text(lab.out() / "figures/d.md"), Not(HasSubstr("Ratios")));
  ASSERT_EQ(lab.run(config).status, 0);
  EXPECT_THAT(read_text(lab.out() / "figures/d.md"), HasSubstr("| exact | idle | 0.00 | 0.00 |"));
}

}  // namespace
}  // namespace fvslab
