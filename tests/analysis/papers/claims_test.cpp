#include "analysis/papers/claims.hpp"

#include <nlohmann/json.hpp>

#include <cmath>

#include "analysis/statistics/student.hpp"
#include "tests/analysis/made_up_runs.hpp"
#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

/// Runs by "instance label", which serve as sizes and as times. The best size is 100.
std::string verdict_on(ClaimSpec claim, const std::map<std::string, std::vector<double>>& runs,
                       std::size_t failed = 0) {
  claim.label = "a";
  if (claim.measure != "reach") claim.than = {"b"};
  if (claim.instances.empty()) claim.instances = {"g"};
  MadeUpRuns made_up;
  for (auto [key, sizes] : runs) {
    std::fill_n(sizes.begin(), key.back() == 'b' ? failed : 0, 0);
    made_up.add(key.substr(0, 1), key.substr(2), sizes);
  }
  return std::string(judge_claim(claim, made_up.evidence()).verdict());
}

std::vector<double> copies(std::size_t count, double value) { return std::vector(count, value); }

TEST(Claims, ShareIntervalsMatchScipy) {
  EXPECT_NEAR(share_interval(7, 20, 0.025).low, 0.1539092047, 1e-9);
  EXPECT_NEAR(share_interval(7, 20, 0.025).high, 0.5921885345, 1e-9);
}

TEST(Claims, ASizeClaimNeedsEnoughSoundRunsAndItsFactor) {
  const ClaimSpec smaller{.measure = "size"};
  const auto runs = [](std::size_t count, double a, double b) {
    return std::map<std::string, std::vector<double>>{{"g a", copies(count, a)},
                                                      {"g b", copies(count, b)}};
  };
  EXPECT_EQ(verdict_on(smaller, {}), "not run");
  EXPECT_EQ(verdict_on(smaller, runs(5, 101, 110)), "inconclusive");
  EXPECT_EQ(verdict_on(smaller, runs(6, 101, 110)), "holds");
  EXPECT_EQ(verdict_on(smaller, runs(6, 101, 110), 1), "inconclusive");
  EXPECT_EQ(verdict_on(smaller, runs(30, 101, 101)), "inconclusive");
  EXPECT_EQ(verdict_on({.measure = "size", .factor = 9}, runs(6, 101, 110)), "holds");
  EXPECT_EQ(verdict_on({.measure = "size", .factor = 11}, runs(6, 101, 110)), "fails");
}

TEST(Claims, OneInstanceThatIsWorseOrMissingSpoilsEverywhere) {
  const ClaimSpec average{.measure = "size", .instances = {"g", "h"}};
  const ClaimSpec each{.measure = "size", .instances = {"g", "h"}, .on_each = true};
  std::map<std::string, std::vector<double>> runs = {{"g a", copies(20, 100)},
                                                     {"g b", copies(20, 150)}};
  EXPECT_EQ(verdict_on(average, runs), "inconclusive");
  EXPECT_EQ(verdict_on(each, runs), "inconclusive");
  runs.insert({{"h a", copies(20, 101)}, {"h b", copies(20, 100)}});
  EXPECT_EQ(verdict_on(average, runs), "holds");
  EXPECT_EQ(verdict_on(each, runs), "fails");
}

TEST(Claims, SharesAndTimesGetExactIntervals) {
  const ClaimSpec reach{.measure = "reach", .sizes = {{"g", 100}}, .at_least = 0.8};
  EXPECT_EQ(verdict_on(reach, {{"g a", copies(10, 100)}}), "inconclusive");
  EXPECT_EQ(verdict_on(reach, {{"g a", copies(17, 100)}}), "holds");
  EXPECT_EQ(verdict_on(reach, {{"g a", copies(5, 101)}}), "fails");
  const ClaimSpec faster{.measure = "time"};
  EXPECT_EQ(verdict_on(faster, {{"g a", copies(6, 1)}, {"g b", copies(6, HUGE_VAL)}}), "holds");
  EXPECT_EQ(verdict_on(faster, {{"g a", copies(9, HUGE_VAL)}, {"g b", copies(9, HUGE_VAL)}}),
            "inconclusive");
  EXPECT_EQ(verdict_on({.measure = "time", .factor = 60},
                       {{"g a", copies(9, 1)}, {"g b", copies(9, HUGE_VAL)}}),
            "inconclusive");
}

TEST(Claims, AreJudgedAlikeFromTheJournalAndFromTheSummary) {
  const Lab lab;
  ASSERT_EQ(lab.run(R"({"instances": ["torus/4"], "runs": 8, "target": "best_known",
      "solvers": [{"solver": "russo-bb", "label": "a"}, {"label": "b", "command": ["seq", "16"], "env": {"S": "{seed}"}}],
      "claims": [{"text": "T", "place": "P", "label": "b", "than": "a"},
                 {"text": "U", "place": "P", "label": "a", "than": "b", "measure": "time"}]})")
                .status,
            0);
  const Path table = lab.out() / "tables/claims.csv";
  EXPECT_THAT(csv_column(table, "verdict"), ElementsAre("fails", "holds"));
  const std::string from_journal = read_text(table);
  remove(table);
  remove_all(lab.out() / "journal");
  run_fvslab({"judge", lab / "config.json", lab.out()});
  EXPECT_EQ(read_text(table), from_journal);
}

TEST(WorkLimits, DifferByInstanceAndLeaveNoneOut) {
  const Lab lab;
  const std::string start =
      R"({"instances": ["torus/9", "torus/8"], "solvers": [{"solver": "russo-sa"}],
                                "limits": {"work": {"torus/9": 5000)";
  EXPECT_THAT(lab.run(start + "}}}").err, HasSubstr("none for the instance 'torus/8'"));
  ASSERT_EQ(lab.run(start + R"(, "torus/8": 7000}}})").status, 0);
  EXPECT_THAT(lab.runs("work"), ElementsAre("5000", "7000"));
  EXPECT_EQ(run_fvslab({"replay", lab.out()}).status, 0);
}

}  // namespace
}  // namespace fvslab
