#include <nlohmann/json.hpp>

#include <numeric>

#include "analysis/papers/claims.hpp"
#include "analysis/ranking/contrasts.hpp"
#include "analysis/ranking/scores.hpp"
#include "datasets/graph_shape.hpp"
#include "records/journal.hpp"
#include "tests/analysis/made_up_runs.hpp"
#include "tests/helpers/script_lab.hpp"

namespace fvslab {
namespace {

Digraph renumbered(const Digraph& graph, Random& random) {
  std::vector<Vertex> numbers(graph.vertex_count());
  std::iota(numbers.begin(), numbers.end(), Vertex{0});
  random.shuffle(numbers);
  std::vector<Arc> arcs = graph.arcs();
  for (Arc& arc : arcs) arc = {numbers[arc.tail], numbers[arc.head]};
  return {graph.vertex_count(), arcs};
}

TEST(GraphShape, SurvivesEveryNumberingAndNoChangeOfAnArc) {
  Random random(1);
  for (int trial = 0; trial < 300; ++trial) {
    const Digraph graph = small_graph(random, 12);
    EXPECT_EQ(shape_checksum(graph), shape_checksum(renumbered(graph, random)));
    std::vector<Arc> arcs = graph.arcs();
    if (arcs.empty()) continue;
    arcs.pop_back();
    EXPECT_NE(shape_checksum(graph), shape_checksum({graph.vertex_count(), arcs}));
  }
}

TEST(GraphShape, TellsRegularGraphsApart) {
  const Digraph two_rings(6, {{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}});
  EXPECT_NE(shape_checksum(two_rings), shape_checksum(cycle_graph(6)));
}

TEST(Contrasts, MatchScipyWithHolmsCorrection) {
  MadeUpRuns runs;
  const std::vector<double> third = {0, 4, 0, 8, 0, 0, 0, 0};
  for (std::size_t i = 0; i < 8; ++i) {
    const auto step = static_cast<double>(i + 1);
    const std::string graph = std::to_string(i);
    runs.add(graph, "a", {100 + step})
        .add(graph, "b", {100 + 2 * step})
        .add(graph, "c", {100 + third[i]});
  }
  const Contrasts contrasts(runs.evidence(), std::vector<std::size_t>{0, 1, 2}, 0, false,
                            Contrasts::kMeans);
  EXPECT_DOUBLE_EQ(contrasts[1].p_value, 0.015625);
  EXPECT_DOUBLE_EQ(contrasts[2].p_value, 0.109375);
}

TEST(Ranks, TieWhereOnlyRoundingTellsFiguresApart) {
  // Seven wins and three losses of one vertex in nine: the sign test's 0.344.
  std::vector<double> gaps;
  for (const auto& [a, b] : {std::pair(11, 10),
                             {11, 12},
                             {14, 15},
                             {14, 15},
                             {11, 12},
                             {14, 15},
                             {13, 14},
                             {11, 12},
                             {13, 12},
                             {13, 12}})
    gaps.push_back(100.0 * (b - 9) / 9 - 100.0 * (a - 9) / 9);
  EXPECT_DOUBLE_EQ(wilcoxon(gaps).two_sided, 0.34375);
  EXPECT_EQ(wilcoxon(std::vector(8, 0.1 + 0.2 - 0.3)).two_sided, 1);
}

class RealRecords : public ScriptLab {
 protected:
  std::string verdict() const {
    return csv_column(lab.out() / "tables/claims.csv", "verdict").at(0);
  }
};

TEST_F(RealRecords, OneGraphCountsOnceInAnyOrderOfItsRows) {
  lab.write("one.txt", "a b\nb c\nc a\nc d\n");
  lab.write("two.txt", "c d\nc a\na b\nb c\n");
  lab.write("padded.gr", "5 4 0\n2\n3\n1 4\n\n\n");
  lab.run(R"({"instances": ["one.txt", "two.txt", "padded.gr"], "runs": 3, "solvers": [
      {"label": "a", "solver": "exact"}, {"label": "b", "command": ["seq", "4"], "env": {"S": "{seed}"}}],
      "claims": [{"text": "T", "place": "P", "label": "a", "than": "b"}]})");
  EXPECT_EQ(verdict(), "inconclusive");
  EXPECT_THAT(csv_column(lab.out() / "summary.csv", "graph"), testing::Each("one.txt"));
}

TEST_F(RealRecords, AnOldSummaryTakesGraphsOfOneSizeForOne) {
  lab.write("copy.gr", read_text(lab / "ring.gr"));
  lab.write("config.json", R"({"instances": ["ring.gr", "copy.gr"], "runs": 3,
      "solvers": [{"label": "a", "solver": "exact"}, {"label": "b", "solver": "trsa"}], "limits": {"work": 9},
      "claims": [{"text": "T", "place": "P", "label": "a", "than": "b"}]})");
  const auto judged_with = [&](int arcs) {
    create_folder(lab.out());
    write_file(
        lab.out() / "summary.csv",
        fmt::format("instance,label,vertices,arcs,runs,failed,min,mean,max,stdev,mean_cpu_seconds,"
                    "protocol\n"
                    "ring.gr,a,4,4,3,0,1,1,1,0,0,full\nring.gr,b,4,4,3,0,2,2,2,0,0,full\n"
                    "copy.gr,a,4,{0},3,0,1,1,1,0,0,full\ncopy.gr,b,4,{0},3,0,2,2,2,0,0,full\n",
                    arcs));
    run_fvslab({"judge", lab / "config.json", lab.out()});
    return verdict();
  };
  EXPECT_EQ(judged_with(4), "inconclusive");
  EXPECT_EQ(judged_with(5), "holds");
}

TEST_F(RealRecords, ASummaryKeepsTheLimitsThatTheRunsHad) {
  const auto config_with = [](int steps) {
    return fmt::format(R"({{"instances": ["torus/9"], "runs": 8, "solvers": [
        {{"label": "a", "solver": "sa-fvsp", "limits": {{"work": 9000}}}},
        {{"label": "b", "solver": "sa-fvsp", "limits": {{"work": {}}}}}],
        "claims": [{{"text": "T", "place": "P", "label": "a", "than": "b"}}]}})",
                       steps);
  };
  lab.run(config_with(9));
  remove_all(lab.out() / "journal");
  run_fvslab({"judge", lab.write("equal.json", config_with(9000)), lab.out()});
  EXPECT_EQ(verdict(), "inconclusive");
  EXPECT_THAT(csv_column(lab.out() / "tables/claims.csv", "doubts"), ElementsAre("unlike_limits"));
}

TEST_F(RealRecords, ARetryOfTheSameBuildLeavesItsTrace) {
  const TempFolder state;
  script("flaky", fmt::format("cd {} && [ -e mended ] && seq 1", state.path().string()));
  EXPECT_EQ(lab.run(config(R"("command": ["./flaky"])")).status, 1);
  state.write("mended", "");
  EXPECT_THAT(lab.run(config(R"("command": ["./flaky"])"), {"--retry-failed"}).out,
              HasSubstr("A retry replaced 1 run"));
  EXPECT_THAT(lab.runs("failed_attempts"), ElementsAre("1"));
  EXPECT_THAT(read_text(lab.out() / "tables/bare/summary.tex"), HasSubstr("retried"));
}

TEST_F(RealRecords, TheMethodDoesNotSayThatAProgramSharesSeedsThatItNeverGot) {
  run_afresh(R"("command": ["seq", "1"])");
  EXPECT_THAT(read_text(lab.out() / "method.md"),
              AllOf(Not(HasSubstr("All share")), HasSubstr("gets no {seed}")));
}

TEST_F(RealRecords, ACheckOfNothingDoesNotPass) {
  run_afresh(R"("command": ["seq", "1"])", R"("limits": {"cpu_seconds": 30})");
  EXPECT_EQ(run_fvslab({"replay", lab.out()}).status, 1);
  EXPECT_EQ(run_fvslab({"judge", "tang2017-table4", lab.out()}).status, 1);
  EXPECT_EQ(run_fvslab({"compare", "published:zhang2024-table3", lab.out(), "--base-label", "TRSA",
                        "--allow-too-few"})
                .status,
            1);
}

TEST_F(RealRecords, SweptNumbersAreOrderedAsNumbers) {
  run_afresh(
      R"("command": ["sh", "-c", "echo 1", "{t}"], "sweep": {"t": [10, 0.5, "9", 0, "auto", -1.5, 2]})");
  EXPECT_THAT(csv_column(lab.out() / "tables/sweep-effects.csv", "value"),
              ElementsAre(HasSubstr("-1.5"), "0", "0.5", "2", "9", "10", "auto"));
}

TEST_F(RealRecords, ATuningIsTestedOnOtherSeedsAndGraphsThanItTrainedOn) {
  lab.write("ring.txt", "d a\nb c\na b\nc d\n");
  const auto tune = [&](const std::string& test) {
    lab.write("tune.json",
              R"({"instances": ["ring.gr"], "runs": 3, "solvers": [{"command": ["seq", "{n}"],
        "env": {"S": "{seed}"}, "sweep": {"n": [1, 2, 3]}}], "tune": {"runs": 40, "test_instances": [")" +
                  test + R"("]}})");
    return run_fvslab({"tune", lab / "tune.json", "--out", lab.out()});
  };
  EXPECT_THAT(tune("ring.txt").err, HasSubstr("is the training instance"));
  lab.write("other.gr", "3 3 0\n2\n3\n1\n");
  ASSERT_EQ(tune("other.gr").status, 0);
  const Words tested = lab.runs("seed");
  std::size_t raced = 0;
  read_journal(lab.out() / "race", [&](RunRecord&& run, const Provenance&) {
    EXPECT_THAT(tested, Not(testing::Contains(std::to_string(run.seed))));
    ++raced;
  });
  EXPECT_GT(raced, 0);
}

TEST(Doubts, ABoundIsHeldAgainstTheOtherSidesSolutions) {
  Baseline base{.protocol = "full",
                .entries = {{"x"}},
                .instances = {{"g", 99, 0, "g"}},
                .cells = {{"g", "x"}}};
  Baseline fresh = base;
  for (std::uint64_t seed = 0; seed < 8; ++seed)
    base.cells[0].runs[seed] = fresh.cells[0].runs[seed] = 10;
  base.cells[0].runs[8] = 9;
  fresh.cells[0].runs[8] = fresh.cells[0].bounds[8] = 10;
  const Gate gate(pair_runs(Evidence(base), Evidence(fresh), {}), {.threshold_percent = 50});
  EXPECT_EQ(gate.findings()[0].pairing.obstacles().names(), "wrong_bound");
}

TEST(Doubts, ACopyOfAGraphHidesNoRegression) {
  Baseline base{.protocol = "full", .entries = {{"x"}}, .cells = {{"g", "x"}, {"h", "x"}}};
  for (const char* name : {"g", "h"})
    base.instances.push_back({.name = name, .vertices = 99, .sha256 = name, .shape = "one"});
  for (std::uint64_t seed = 0; seed < 8; ++seed)
    base.cells[0].runs[seed] = base.cells[1].runs[seed] = 10;
  Baseline fresh = base;
  for (auto& run : fresh.cells[1].runs) run.second = 14;
  const LabelFinding label = Gate(pair_runs(Evidence(base), Evidence(fresh), {}), {}).findings()[0];
  EXPECT_EQ(label.finding, Finding::kRegression);
  EXPECT_EQ(label.overall.pairs(), 8);
  EXPECT_EQ(label.overall.percent, 20);
  // Neither a failure in the base nor a gain on the other copy makes up for it.
  base.cells[1].runs[0].reset();
  for (auto& run : fresh.cells[0].runs) run.second = 6;
  EXPECT_THAT(Gate(pair_runs(Evidence(base), Evidence(fresh), {}), {}).findings()[0].regressed_on,
              ElementsAre("h"));
}

TEST(Doubts, EachCopyOfAGraphIsJudgedBeforeTheyAreAveraged) {
  Baseline runs{.protocol = "full", .entries = {{"a"}, {"b"}}};
  for (const std::string name : {"1", "2", "3", "4", "5", "6", "7", "1 again"}) {
    runs.instances.push_back(
        {.name = name, .vertices = 99, .sha256 = name, .shape = name.substr(0, 1)});
    for (const char* label : {"a", "b"}) {
      BaselineCell& cell = runs.cells.emplace_back(BaselineCell{name, label});
      for (std::uint64_t seed = 0; seed < 20; ++seed)
        cell.runs[seed] = *label == 'b' ? 30 : name.size() == 1 ? 5 : 14;
    }
  }
  const ClaimSpec reach{.measure = "reach",
                        .label = "a",
                        .instances = {"1", "1 again"},
                        .sizes = {{"1", 10}, {"1 again", 10}},
                        .at_least = 0.8};
  EXPECT_EQ(judge_claim(reach, Evidence(runs)).verdict(), "fails");
  EXPECT_THAT(score_view(Evidence(runs)).finding, HasSubstr("shown to beat"));
  runs.cells[14].runs[0].reset();
  EXPECT_THAT(score_view(Evidence(runs)).finding, HasSubstr("kept by a doubt"));
}

TEST(Doubts, AnOverrunIsExcusedOnlyByOneAsBad) {
  const auto stops = [](const std::vector<double>& base_seconds,
                        const std::vector<double>& new_seconds) {
    const auto evidence = [](const std::vector<double>& seconds) {
      Baseline runs{.protocol = "full",
                    .entries = {{.label = "x", .limits = {1}}},
                    .instances = {{"g", 99, 0, "g"}},
                    .cells = {{"g", "x"}}};
      for (std::uint64_t seed = 0; seed < seconds.size(); ++seed) {
        runs.cells[0].runs[seed] = 10;
        runs.cells[0].costs[seed] = {seconds[seed]};
      }
      return Evidence(runs);
    };
    return !pair_runs(evidence(base_seconds), evidence(new_seconds), {})
                .labels[0]
                .obstacles()
                .empty();
  };
  EXPECT_FALSE(stops({1.2, 1.2}, {1.25, 1.2}));
  EXPECT_TRUE(stops({1.2, 1.2}, {5, 1.2}));
  EXPECT_TRUE(stops({1.2, 5}, {5, 5}));
  EXPECT_TRUE(stops({1, 9}, {1.2, 1.2}));
}

}  // namespace
}  // namespace fvslab
