#include "analysis/gate/gate.hpp"

#include <nlohmann/json.hpp>

#include "solvers/registry.hpp"
#include "tests/analysis/made_up_runs.hpp"
#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

std::string text_of(const Gate& gate) { return gate.document().title + gate.document().lead.at(0); }

TEST(Gate, FailsAGrossChangeOnOneGraphWithThreeRunsAndNamesIt) {
  const Gate gate = MadeUpRuns()
                        .add_pair({50, 51, 52}, {51, 50, 52}, 9)
                        .add_pair({98, 100, 104}, {120, 123, 126}, 1, "hurt")
                        .gate();
  EXPECT_FALSE(gate.passes());
  EXPECT_THAT(text_of(gate), HasSubstr("worse on hurt (+22.2%)"));
}

TEST(Gate, TestsAGrossChangeAsScipyTestsTheRoots) {
  const Gate gate = MadeUpRuns().add_pair({98, 100, 104}, {120, 123, 126}).gate();
  EXPECT_NEAR(changes_of(gate.findings()[0].pairing, 0).instances[0].p_gross, 0.00042101045, 1e-9);
}

TEST(Gate, IsUndecidedOnNoiseAndSaysHowManyRunsWouldDecide) {
  const auto runs =
      MadeUpRuns().add_pair({100, 103, 98, 101, 99, 102}, {102, 101, 101, 100, 101, 102});
  const Gate gate = runs.gate();
  EXPECT_TRUE(gate.passes());
  EXPECT_THAT(text_of(gate), AllOf(HasSubstr("undecided"), HasSubstr("would decide")));
  EXPECT_GT(gate.runs_to_decide(gate.findings().front()), 6);
  EXPECT_FALSE(runs.gate({.strict = true}).passes());
}

TEST(Gate, DoesNotLetGainsElsewhereHideAGraphThatFailsOnSomeSeeds) {
  const Gate gate = MadeUpRuns()
                        .add_pair({50, 50, 50}, {30, 30, 30}, 30)
                        .add_pair({10, 10, 10}, {10, 10, 40}, 1, "erratic")
                        .gate();
  EXPECT_THAT(text_of(gate), AllOf(HasSubstr("undecided"), HasSubstr("perhaps worse on erratic")));
}

TEST(Gate, FailsARiseThatOnlyAFewRunsMakeAndThatRanksCannotSee) {
  for (const bool acts_alike : {false, true}) {
    MadeUpRuns runs(MadeUpRuns::kOutside);
    for (std::size_t graph = 0; graph < 5; ++graph) {
      std::vector<double> fresh(30, 99);
      for (std::size_t run = acts_alike ? 0 : graph; run < 30; run += 5) fresh[run] = 900;
      runs.add_pair(std::vector<double>(30, 100), fresh);
    }
    EXPECT_EQ(runs.gate().findings()[0].finding, Finding::kRegression) << acts_alike;
  }
}

TEST(Gate, CatchesARegressionThatOnlyOneInstanceShows) {
  const std::vector<double> same(10, 1000);
  const auto runs =
      MadeUpRuns().add_pair(same, same, 5).add_pair(same, std::vector<double>(10, 1010), 1, "hurt");
  const LabelFinding label = runs.gate().findings().front();
  EXPECT_LT(label.overall.percent, 0.25);
  EXPECT_EQ(label.finding, Finding::kRegression);
  EXPECT_THAT(label.regressed_on, ElementsAre("hurt"));
  EXPECT_TRUE(runs.gate({.threshold_percent = 1.5}).passes());
}

class Compare : public testing::Test {
 protected:
  static std::string config(const std::string& entry, const std::string& rest = R"("runs": 8)") {
    return R"({"instances": ["g.gr", "pardalos/P100-500"], "limits": {"cpu_seconds": 30}, "solvers": [{"label": "<x>", )" +
           entry + "}], " + rest + "}";
  }

  Compare() {
    for (const Lab* lab : {&base, &fresh}) run_fvslab({"convert", "torus/6", *lab / "g.gr"});
    base.run(config(kGood));
    run_fvslab({"baseline", base.out(), "--out", base / "b.json"});
  }

  Finished against_base(const std::string& text, Words options = {}) const {
    remove_all(fresh.out());
    fresh.run(text);
    options.insert(options.begin(), {"compare", base / "b.json", fresh.out()});
    return run_fvslab(options);
  }

  static constexpr const char* kGood = R"("solver": "sa-fvsp", "params": {"max_fail": 2})";
  static constexpr const char* kPoor =
      R"("solver": "sa-fvsp", "params": {"max_fail": 2, "t0": 99})";
  Lab base;
  Lab fresh;
};

TEST_F(Compare, PassesTheSameAndFailsTheWorseInEveryFormat) {
  const Finished same = against_base(config(kGood));
  EXPECT_EQ(same.status, 0);
  EXPECT_THAT(same.out, HasSubstr("identical: all 16 pairs"));
  const Finished worse = against_base(config(kPoor), {"--format", "json"});
  EXPECT_EQ(worse.status, 1);
  EXPECT_EQ(Json::parse(worse.out)["labels"][0]["finding"], "regression");
  EXPECT_THAT(run_fvslab({"compare", fresh.out(), base.out(), "--format", "markdown"}).out,
              HasSubstr("&lt;x\\>: improvement"));

  const std::string xml = against_base(config(kPoor), {"--format", "junit"}).out;
  const char* reader =
      "import sys, xml.etree.ElementTree as t; "
      "print(t.parse(sys.stdin).find('*/failure').get('message'))";
  EXPECT_THAT(Process({"python3", "-c", reader}, xml).wait().out, HasSubstr("<x>: regression"));
}

TEST_F(Compare, FailsOnMissingAndOnInvalidRuns) {
  EXPECT_THAT(against_base(config(kGood, R"("runs": 7)")).out,
              AllOf(HasSubstr("gate fails"), HasSubstr("lacks 2 runs")));
  const Finished invalid = against_base(config(R"("command": ["echo", "1"])"));
  EXPECT_EQ(invalid.status, 1);
  EXPECT_THAT(invalid.out, HasSubstr("16 runs gave no valid solution"));
}

TEST_F(Compare, NeverCallsTooFewRunsNoChange) {
  fresh.run(config(kGood, R"("runs": 1)"));
  const Finished few = run_fvslab({"compare", fresh.out(), base.out()});
  EXPECT_EQ(few.status, 1);
  EXPECT_THAT(few.out, HasSubstr("too few runs"));
  const Finished allowed = run_fvslab({"compare", fresh.out(), base.out(), "--allow-too-few"});
  EXPECT_EQ(allowed.status, 0);
  EXPECT_THAT(allowed.out, HasSubstr("undecided"));
}

TEST_F(Compare, RefusesUnlikeGraphsAndLimitsAndWarnsOfUnlikeCpus) {
  std::string text = read_text(base / "b.json");
  base.write("b.json", text.insert(text.find("cpu_models") + 15, "Another "));
  EXPECT_THAT(against_base(config(kGood)).out, HasSubstr("unlike CPUs"));
  EXPECT_THAT(against_base(config(kGood + std::string(R"(, "limits": {"work": 9})"))).err,
              HasSubstr("the limits differ"));
  run_fvslab({"convert", "torus/5", fresh / "g.gr"});
  const Finished refused = against_base(config(kGood));
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.err, HasSubstr("'g.gr' is not the same graph"));
}

TEST_F(Compare, WarnsOfEveryOtherUnlikeLimit) {
  EXPECT_THAT(against_base(config(kGood + std::string(R"(, "limits": {"wall_seconds": 90})"))).out,
              AllOf(HasSubstr("Warning"), HasSubstr("90 s of wall clock")));
}

TEST_F(Compare, GatesOnTimeAndMemoryOnlyWhenAsked) {
  Baseline slow = read_baseline(base / "b.json");
  for (BaselineCell& cell : slow.cells) {
    for (auto& cost : cell.costs)
      cost.second = {5 * cost.second.cpu_seconds + 1, 5 * cost.second.peak_memory_mb};
  }
  write_baseline(slow, base / "slow.json");
  const Words sides = {"compare", base / "b.json", base / "slow.json"};
  const Finished sizes = run_fvslab(sides);
  EXPECT_EQ(sizes.status, 0);
  EXPECT_THAT(sizes.out, HasSubstr("--time-threshold"));
  for (const char* option : {"--time-threshold=50", "--memory-threshold=50"})
    EXPECT_EQ(run_fvslab({sides[0], sides[1], sides[2], option}).status, 1) << option;
}

TEST(CompareLabels, ASideThatOverranItsLimitCannotPass) {
  const Lab lab;
  lab.write("cycle.gr", "3 3 0\n2\n3\n1\n");
  lab.run(fmt::format(R"({{"instances": ["cycle.gr"], "runs": 6, "limits": {{"cpu_seconds": 0.1}},
      "solvers": [{{"label": "a", "command": ["{0}", "right"]}},
                  {{"label": "b", "command": ["{0}", "late"]}}]}})",
                      built("misbehave").string()));
  const Finished gate =
      run_fvslab({"compare", lab.out(), "--base-label", "a", "--new-label", "b", "--strict"});
  EXPECT_EQ(gate.status, 1);
  EXPECT_THAT(gate.out, HasSubstr("overran"));
}

TEST(CompareLabels, WithEachOtherAndWithAPublishedColumn) {
  const Lab lab;
  run_fvslab({"run", source_folder() / "configs/tang2017-table4.json", "--out", lab.out(), "--only",
              "P50-*", "--runs", "2"});
  EXPECT_THAT(
      run_fvslab({"compare", lab.out(), "--base-label", "sa-fvsp", "--new-label", "sa-fvsp-always"})
          .out,
      HasSubstr(": regression"));
  const Finished paper = run_fvslab({"compare", "published:tang2017-table4", lab.out(),
                                     "--base-label", "SA-FVSP", "--new-label", "sa-fvsp"});
  EXPECT_EQ(paper.status, 0);
  EXPECT_THAT(paper.out, AllOf(HasSubstr("improvement"), HasSubstr("10 of the paper's 40")));
}

TEST(Baselines, EveryBuiltInSolverStillGivesItsShippedSizes) {
  const Lab lab;
  ASSERT_EQ(
      run_fvslab({"run", source_folder() / "configs/baselines.json", "--out", lab.out()}).status,
      0);
  const Finished gate =
      run_fvslab({"compare", source_folder() / "results/baselines/built-in.json", lab.out()});
  EXPECT_EQ(gate.status, 0);
  for (const Solver* solver : all_solvers()) {
    if (solver->id.starts_with("test-")) continue;
    EXPECT_THAT(gate.out, HasSubstr('\n' + std::string(solver->id) + ": identical"));
  }
}

TEST(Baselines, OfVersionTwoKeepTheirUseOfTime) {
  const TempFolder folder;
  Json baseline = Json::parse(read_text(source_folder() / "tests/fixtures/baseline-2.json"));
  baseline["time_use"]["sa-fvsp"]["starved"] = 2;
  baseline["entries"][0]["limits"]["cpu_seconds"] = 1;
  baseline["cells"][0]["costs"][0][1][0] = 2;
  const Evidence evidence(read_baseline(folder.write("b.json", to_text(baseline))));
  EXPECT_EQ(evidence.doubts().names(), "overran lost_time");
}

TEST(Baselines, EveryVersionOpensWhole) {
  for (int version = 1; version <= kBaselineVersion; ++version) {
    const Path fixtures = source_folder() / "tests/fixtures";
    const Baseline old =
        read_baseline(fixtures / ("baseline-" + std::to_string(version) + ".json"));
    EXPECT_EQ(old.cells.at(0).runs, read_baseline(fixtures / "format-1").cells.at(0).runs);
    EXPECT_EQ(old.cells.at(0).costs.size(), version == 1 ? 0 : 2);
  }
}

}  // namespace
}  // namespace fvslab
