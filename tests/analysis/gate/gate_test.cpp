#include "analysis/gate/gate.hpp"

#include <nlohmann/json.hpp>

#include "solvers/registry.hpp"
#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

Pairing pairing_of(const std::vector<double>& base, const std::vector<double>& fresh,
                   std::size_t graphs = 1) {
  return {"x", std::vector<PairedValues>(graphs, {"g", base, fresh})};
}

TEST(Gate, FailsAGrossChangeOnOneGraphWithThreeRunsAndNamesIt) {
  Pairing pairing = pairing_of({50, 51, 52}, {51, 50, 52}, 9);
  pairing.instances.push_back({"hurt", {98, 100, 104}, {120, 123, 126}});
  const Gate gate({{pairing}}, {});
  EXPECT_FALSE(gate.passes());
  EXPECT_THAT(gate.plain_text(), HasSubstr("worse on hurt (+22.2%)"));
}

TEST(Gate, TestsAGrossChangeAsScipyTestsTheRoots) {
  const Changes changes = changes_of(pairing_of({98, 100, 104}, {120, 123, 126}), false);
  EXPECT_NEAR(changes.instances[0].p_gross, 0.00042101045, 1e-9);
}

TEST(Gate, IsUndecidedOnNoiseAndSaysHowManyRunsWouldDecide) {
  const Pairing pairing = pairing_of({100, 103, 98, 101, 99, 102}, {102, 101, 101, 100, 101, 102});
  const Gate gate({{pairing}}, {});
  EXPECT_TRUE(gate.passes());
  EXPECT_THAT(gate.plain_text(), AllOf(HasSubstr("undecided"), HasSubstr("would decide")));
  EXPECT_GT(gate.runs_to_decide(gate.findings().front()), 6);
  EXPECT_FALSE(Gate({{pairing}}, {.strict = true}).passes());
}

TEST(Gate, DoesNotLetGainsElsewhereHideAGraphThatFailsOnSomeSeeds) {
  Pairing pairing = pairing_of({50, 50, 50}, {30, 30, 30}, 30);
  pairing.instances.push_back({"erratic", {10, 10, 10}, {10, 10, 40}});
  EXPECT_THAT(Gate({{pairing}}, {}).plain_text(),
              AllOf(HasSubstr("undecided"), HasSubstr("perhaps worse on erratic")));
}

TEST(Gate, CatchesARegressionThatOnlyOneInstanceShows) {
  Pairing pairing{"x", std::vector<PairedValues>(5, {"same", std::vector<double>(10, 1000),
                                                     std::vector<double>(10, 1000)})};
  pairing.instances.push_back(
      {"hurt", std::vector<double>(10, 1000), std::vector<double>(10, 1010)});
  const LabelFinding label = Gate({{pairing}}, {}).findings().front();
  EXPECT_LT(label.overall.percent, 0.25);
  EXPECT_EQ(label.finding, Finding::kRegression);
  EXPECT_THAT(label.regressed_on, ElementsAre("hurt"));
  EXPECT_TRUE(Gate({{pairing}}, {.threshold_percent = 1.5}).passes());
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
