#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

/// Graphs of 11 to 16 vertices with one loop each, so that `seq N` is a solution of size N.
class Scores : public testing::Test {
 protected:
  Scores() {
    for (int n = 11; n <= 16; ++n)
      lab.write(fmt::format("g/{}.gr", n), fmt::format("{} 1 0\n1{}", n, std::string(n, '\n')));
  }

  Finished run(const std::string& instances, const std::string& second,
               const std::string& rest = "") const {
    return lab.run(fmt::format(
        R"({{"instances": [{}], "solvers": [{{"label": "one", "command": ["seq", "1"]}},
            {{"label": "two", "command": {}}}]{}}})",
        instances, second, rest));
  }

  Words column(std::string_view name) const {
    return csv_column(lab.out() / "tables/scores.csv", name);
  }

  Lab lab;
};

TEST_F(Scores, AFailureCountsAsAllVertices) {
  run(R"("g/12.gr", "g/13.gr")", R"(["sh", "-c", "grep -q '^12 ' && exit 3; echo 1"])");
  EXPECT_THAT(column("instances"), ElementsAre("2", "2"));
  EXPECT_THAT(column("failed"), ElementsAre("0", "1"));
  EXPECT_THAT(column("gap_percent"), ElementsAre("0", "550"));
}

TEST_F(Scores, NobodyWinsWhereEveryRunFailed) {
  EXPECT_THAT(lab.run(R"({"instances": ["g/12.gr"], "solvers": [{"command": ["false"]}]})").out,
              HasSubstr("No label wins"));
  EXPECT_LT(std::stod(column("pace_score").at(0)), 10);
}

TEST_F(Scores, OneGraphCountsOnceUnderAnyNameOrFormat) {
  run_fvslab({"convert", "torus/3", lab / "copy.gr"});
  const Finished finished =
      run(R"("g/12.gr", "./g/../g/12.gr", "torus/3", "copy.gr")", R"(["seq", "9"])");
  EXPECT_THAT(finished.err, HasSubstr("copy.gr is the same graph as torus/3"));
  EXPECT_THAT(column("instances"), ElementsAre("2", "2"));
}

TEST_F(Scores, FiveInstancesCannotShowAWinnerAndSixCan) {
  run(R"("g/1[1-5].gr")", R"(["seq", "2"])");
  EXPECT_THAT(column("p_against_first"), ElementsAre("", "0.0625"));
  run(R"("g/*.gr")", R"(["seq", "2"])", R"(, "reference": "two")");
  EXPECT_THAT(column("p_against_reference"), ElementsAre("0.03125", ""));
  EXPECT_THAT(read_text(lab.out() / "tables/scores.md"), HasSubstr("two, is shown to trail"));
}

TEST_F(Scores, SayWhichLabelLeftItsTimeUnused) {
  lab.run(R"({"instances": ["pardalos/P50-500"], "limits": {"cpu_seconds": 50},
              "solvers": [{"solver": "sa-fvsp"}]})");
  EXPECT_THAT(read_text(lab.out() / "tables/scores.md"),
              HasSubstr("sa-fvsp left most of its 50 s of CPU unused"));
}

}  // namespace
}  // namespace fvslab
