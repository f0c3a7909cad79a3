#include "analysis/ranking/solved.hpp"

#include <cmath>

#include "analysis/gate/gate.hpp"
#include "analysis/papers/claims.hpp"
#include "analysis/ranking/sweeps.hpp"
#include "records/summary_file.hpp"
#include "tests/helpers/script_lab.hpp"

namespace fvslab {
namespace {

constexpr double kNever = HUGE_VAL;

/// Made-up runs of exact programs with a limit of 10 s, on graphs whose optimum is 50.
struct Solvings {
  /// A time for each run on the graph of that number.
  BaselineCell& add(std::size_t graph, const std::string& label, const std::vector<double>& times,
                    std::uint64_t size = 50) {
    const std::string name = "g" + std::to_string(graph);
    if (graph == runs.instances.size())
      runs.instances.push_back({.name = name, .vertices = 99, .sha256 = name});
    if (std::ranges::count(runs.entries, label, &Entry::label) == 0) {
      runs.entries.push_back({.label = label,
                              .params = {{"p", label}},
                              .limits = {.cpu_seconds = 10},
                              .command = {"program"},
                              .sweep = "s",
                              .swept = {"p"},
                              .exact = true});
    }
    BaselineCell& cell = runs.cells.emplace_back(BaselineCell{name, label});
    for (std::uint64_t seed = 0; seed < times.size(); ++seed) {
      cell.costs[seed] = {std::min(times[seed], 10.0)};
      cell.runs[seed] = std::nullopt;
      if (times[seed] > 10) {
        cell.without_solution.insert(seed);
        continue;
      }
      cell.runs[seed] = cell.bounds[seed] = size;
      cell.solved[seed] = times[seed];
    }
    return cell;
  }

  /// One run of "base" and of "new" on each of that many more graphs.
  Solvings& add_pairs(std::size_t graphs, double base, double fresh) {
    while (graphs-- > 0) {
      const std::size_t graph = runs.instances.size();
      const double hardness = 1 + static_cast<double>(graph) / 100;
      add(graph, "base", {base * hardness});
      add(graph, "new", {fresh * hardness});
    }
    return *this;
  }

  View table() const { return solved_view(Evidence(runs)); }

  Gate gate() const {
    const Evidence both(runs);
    return {pair_runs(both, both, {"base", "new"}), {}};
  }

  std::string finding_on(Measure measure) const {
    const Gate all = gate();
    const auto found = std::ranges::find(all.findings(), measure,
                                         [](const LabelFinding& f) { return f.pairing.measure; });
    return found == all.findings().end() ? "none" : std::string(to_string(found->finding));
  }

  std::string claim(const std::string& measure, double factor = 1) const {
    const Evidence evidence(runs);
    return std::string(judge_claim({.measure = measure,
                                    .label = "new",
                                    .than = {"base"},
                                    .instances = evidence.names_of(evidence.all_instances()),
                                    .factor = factor},
                                   evidence)
                           .verdict());
  }

  Baseline runs{.protocol = "full"};
};

TEST(SolvedTable, HasTheFiguresThatFollowFromTheirDefinitions) {
  Solvings made;
  const std::vector<double> a = {1, 3, kNever, kNever};
  const std::vector<double> b = {7, 0, 4, kNever};
  for (std::size_t graph = 0; graph < a.size(); ++graph) {
    made.add(graph, "a", {a[graph]});
    made.add(graph, "b", {b[graph]});
  }
  const std::vector<Json> rows = made.table().rows;
  ASSERT_EQ(rows.size(), 3);
  const auto figures = [&](std::size_t i) {
    return to_text(Json{rows[i]["label"], rows[i]["solved"], rows[i]["alone"], rows[i]["wrong"],
                        rows[i]["par2"]});
  };
  EXPECT_EQ(figures(0), R"(["b",3,1,0,7.75])");
  EXPECT_EQ(figures(1), R"(["a",2,0,0,11.0])");
  EXPECT_EQ(figures(2), R"(["virtual best",3,null,0,6.25])");
  EXPECT_NEAR(rows[0]["shifted_geometric_mean"], std::pow(8 * 1 * 5 * 11, 0.25) - 1, 1e-6);
  EXPECT_NEAR(rows[2]["shifted_geometric_mean"], std::pow(2 * 1 * 5 * 11, 0.25) - 1, 1e-6);
}

TEST(SolvedTable, CountsAGraphOnceHoweverManyNamesAndRunsItHas) {
  Solvings made;
  made.add(0, "a", {1, 1, kNever, 1});
  made.add(1, "a", {1, 1, 1, 1});
  made.runs.instances[1].sha256 = "g0";
  EXPECT_EQ(made.table().rows[0]["solved"], 0.75);
}

TEST(SolvedTable, AShorterLimitIsNoLighterPenalty) {
  Solvings made;
  made.add_pairs(1, kNever, kNever).runs.entries[1].limits.cpu_seconds = 1;
  EXPECT_EQ(made.table().rows[1]["par2"], 20);
}

TEST(SolvedTable, OneWrongOptimumKeepsTheFastestFromEveryLead) {
  Solvings made;
  made.add_pairs(12, 5, 0.1).add_pairs(12, kNever, 0.1);
  EXPECT_THAT(
      made.table().finding,
      HasSubstr(
          "new solves 24 of 24 graphs, by its own word. In time to solve, it is shown to beat"));
  EXPECT_EQ(made.claim("solved"), "holds");
  EXPECT_EQ(made.claim("time"), "holds");
  EXPECT_TRUE(made.gate().passes());

  // The solution that shows it is of the same graph under another name.
  made.add(24, "base", {1}, 49);
  made.add(24, "new", {kNever});
  made.runs.instances.back().sha256 = "g20";
  const View table = made.table();
  EXPECT_EQ(table.rows[1]["label"], "new");
  EXPECT_EQ(table.rows[1]["wrong"], 1);
  EXPECT_EQ(table.rows[1]["solved"], 23);
  EXPECT_THAT(table.finding, HasSubstr("new is WRONG on 1 graph"));
  EXPECT_EQ(made.claim("solved"), "inconclusive");
  EXPECT_EQ(made.claim("time"), "inconclusive");
  EXPECT_EQ(made.finding_on(Measure::kUnsolved), "wrong");
  EXPECT_FALSE(made.gate().passes());
  EXPECT_THAT(sweep_views(Evidence(made.runs)).ranking.finding,
              HasSubstr("the first, new, is wrong"));
}

TEST(SolvedTable, EachDoubtThatFlattersStopsEveryYesOnSolving) {
  const auto yeses = [](const std::function<void(Solvings&, BaselineCell&)>& stage) {
    Solvings made;
    made.add_pairs(12, 5, 0.1).add_pairs(12, kNever, 0.1);
    stage(made, made.runs.cells[1]);
    std::string all;
    all += made.table().finding.find("shown to beat") != std::string::npos ? 'Y' : '-';
    for (const char* measure : {"solved", "time"})
      all += made.claim(measure) == "holds" ? 'Y' : '-';
    for (const Measure measure : {Measure::kUnsolved, Measure::kTimeToSolve})
      all += made.finding_on(measure) == "improvement" ? 'Y' : '-';
    return all;
  };
  EXPECT_EQ(yeses([](Solvings&, BaselineCell&) {}), "YYYYY");
  EXPECT_EQ(yeses([](Solvings&, BaselineCell& cell) { cell.observed[DoubtKind::kRetried] = {1}; }),
            "-----");
  EXPECT_EQ(
      yeses([](Solvings&, BaselineCell& cell) { cell.observed[DoubtKind::kChangedFiles] = {}; }),
      "YYY--");
  EXPECT_EQ(yeses([](Solvings&, BaselineCell& cell) {
              cell.runs[0] = std::nullopt;
              cell.solved.clear();
            }),
            "-----");
  EXPECT_EQ(yeses([](Solvings& made, BaselineCell&) {
              for (Instance& instance : made.runs.instances) instance.shape = "one";
            }),
            "-----");
  // Starting and reading count for only one side.
  EXPECT_EQ(yeses([](Solvings&, BaselineCell& cell) { cell.lacks_start = true; }), "-Y-Y-");
}

TEST(SolvedClaims, ARivalThatNeverFinishesIsSlowerByNoKnownFactor) {
  Solvings made;
  made.add_pairs(12, kNever, 5);
  EXPECT_EQ(made.claim("time"), "holds");
  EXPECT_EQ(made.claim("time", 10), "inconclusive");
  EXPECT_EQ(Solvings().add_pairs(12, 5, kNever).claim("solved"), "fails");
  EXPECT_EQ(Solvings().add_pairs(12, kNever, kNever).claim("time"), "inconclusive");
  EXPECT_EQ(Solvings().add_pairs(30, 1, 1).add_pairs(2, kNever, 1).claim("solved"), "inconclusive");
}

TEST(SolvedGate, SeesFewerGraphsAndLongerTimes) {
  EXPECT_EQ(Solvings().add_pairs(10, 1, 1).add_pairs(10, 8, kNever).finding_on(Measure::kUnsolved),
            "regression");
  EXPECT_EQ(Solvings().add_pairs(20, 1, 1).add_pairs(1, 8, kNever).finding_on(Measure::kUnsolved),
            "inconclusive");
  EXPECT_EQ(Solvings().add_pairs(10, 1, 2).finding_on(Measure::kTimeToSolve), "regression");
  EXPECT_EQ(Solvings().add_pairs(10, 1, 1.1).finding_on(Measure::kTimeToSolve), "no regression");
  EXPECT_EQ(Solvings().add_pairs(10, 0.001, 0.004).finding_on(Measure::kTimeToSolve), "identical");
  EXPECT_NEAR(Solvings().add_pairs(10, 1, 2).gate().findings().back().overall.percent, 100, 1e-9);
  // What neither side solves is no failure, and no missing run.
  EXPECT_TRUE(Solvings().add_pairs(10, 1, 1).add_pairs(5, kNever, kNever).gate().passes());
}

TEST(SolvedGate, RarelyRingsForOneErraticSolverAgainstItself) {
  constexpr int kTrials = 200;
  Random random(1);
  int alarms = 0;
  int claims = 0;
  for (int trial = 0; trial < kTrials; ++trial) {
    Solvings made;
    const std::size_t runs = trial % 2 == 0 ? 1 : 3;
    for (std::size_t graph = 0; graph < 12; ++graph) {
      for (const char* label : {"base", "new"}) {
        std::vector<double> times(runs);
        for (double& time : times)
          time = std::exp(static_cast<double>(graph) / 2 - 4 + 4 * random.uniform());
        made.add(graph, label, times);
      }
    }
    alarms += made.gate().passes() ? 0 : 1;
    claims += made.claim("solved") == "holds" || made.claim("time") == "holds" ? 1 : 0;
  }
  EXPECT_LE(alarms, kTrials / 20);
  EXPECT_LE(claims, kTrials / 20);
}

/// On the ring of four, `seq 1` is minimum and `seq 2` is not.
class ExactPrograms : public ScriptLab {
 protected:
  Finished run(const std::string& entries, double seconds = 0.2) const {
    return lab.run(fmt::format(
        R"({{"instances": ["ring.gr"], "limits": {{"cpu_seconds": {}}}, "solvers": [{}]}})",
        seconds, entries));
  }
  Words column(const char* file, const char* name) const {
    return csv_column(lab.out() / file, name);
  }

  const std::string right = R"({"label": "right", "exact": true, "command": ["seq", "1"]})";
  const std::string liar = R"({"label": "liar", "exact": true, "command": ["seq", "2"]})";
  const std::string slow =
      R"({"label": "slow", "exact": true, "command": ["sh", "-c", "echo bound 1 > $0; while :; do :; done", "{progress}"]})";
};

TEST_F(ExactPrograms, RunningOutOfTimeIsNoFailureAndHasNoSize) {
  const Finished finished = run(right + ',' + slow);
  EXPECT_EQ(finished.status, 0) << finished.err;
  EXPECT_THAT(column("tables/solved.csv", "solved"), ElementsAre("1", "0", "1"));
  EXPECT_EQ(column("tables/solved.csv", "par2")[1], "0.4");
  EXPECT_THAT(column("summary.csv", "failed"), ElementsAre("0", "0"));
  EXPECT_THAT(column("summary.csv", "mean_with_failures"), ElementsAre("1", ""));
  EXPECT_THAT(column("summary.csv", "lower_bound"), ElementsAre("1", "1"));
  EXPECT_THAT(column("tables/scores.csv", "label"), ElementsAre("right"));
  EXPECT_THAT(read_text(lab.out() / "tables/comparison.md"), HasSubstr("unsolved"));
  EXPECT_THAT(finished.out, Not(HasSubstr("all vertices")));

  const Experiment plan = read_experiment(lab.out());
  const std::vector<Json> again = solved_view(Evidence(read_summary(lab.out(), plan), plan)).rows;
  const Json first = Json::parse(read_text(lab.out() / "tables/solved.json"));
  for (std::size_t row = 0; row < first.size(); ++row) {
    for (const char* key : {"label", "solved", "alone", "failed"})
      EXPECT_EQ(again.at(row)[key], first[row][key]);
  }
}

TEST_F(ExactPrograms, AnUncontradictedWordMarksNoOptimum) {
  const Finished finished = run(
      liar +
      R"(, {"solver": "russo-greedy", "exact": true, "reductions": ["sl"], "limits": {"work": 1}})");
  EXPECT_THAT(lab.runs("bound_status"), testing::Each(testing::AnyOf("claimed", "wrong", "")));
  EXPECT_THAT(column("summary.csv", "best_lower_bound"), testing::Each(""));
  EXPECT_THAT(column("tables/comparison.csv", "optimal"), ElementsAre("false"));
  remove_all(lab.out());
  EXPECT_THAT(run(liar).out, HasSubstr("liar solves 1 of 1 graph, by its own word"));
  EXPECT_THAT(column("tables/comparison.csv", "optimal"), ElementsAre("false"));
}

TEST_F(ExactPrograms, AWrongOptimumIsLoudEverywhere) {
  // Starting counts as time to solve, and is slow under the sanitizers.
  const Finished finished = run(liar + R"(, {"solver": "exact"})", 9);
  EXPECT_EQ(finished.status, 1);
  EXPECT_THAT(column("tables/solved.csv", "label"), ElementsAre("exact", "liar", "virtual best"));
  EXPECT_THAT(column("tables/solved.csv", "wrong"), ElementsAre("0", "1", "0"));
  EXPECT_THAT(column("tables/solved.csv", "solved"), ElementsAre("1", "0", "1"));
  EXPECT_THAT(lab.runs("proved_optimal"), ElementsAre("false", "true"));
  EXPECT_THAT(lab.runs("bound_status"), ElementsAre("wrong", "proved"));
  EXPECT_THAT(column("summary.csv", "proved_optimal"), ElementsAre("0", "1"));
  for (const char* table : {"solved", "summary", "scores", "comparison"}) {
    for (const char* kind : {".md", ".tex"})
      EXPECT_THAT(read_text(lab.out() / "tables" / (table + std::string(kind))),
                  HasSubstr("liar is wrong"))
          << table;
  }
}

TEST_F(ExactPrograms, TheGateFailsAnOptimumThatOnlyTheBaseContradicts) {
  run(right);
  ASSERT_EQ(run_fvslab({"baseline", lab.out(), "--out", lab / "base.json"}).status, 0);
  remove_all(lab.out());
  ASSERT_EQ(run(liar).status, 0);
  const Finished gate = run_fvslab({"compare", lab / "base.json", lab.out(), "--base-label",
                                    "right", "--new-label", "liar", "--allow-too-few"});
  EXPECT_EQ(gate.status, 1);
  EXPECT_THAT(gate.out, HasSubstr("wrong: on ring.gr"));
}

TEST_F(ExactPrograms, GetACactusChartAndAScatterWithTheLimit) {
  run(right + ',' + slow);
  ASSERT_EQ(run_fvslab({"report", lab.out(), "--charts"}).status, 0);
  for (const char* chart : {"charts/cactus.svg", "charts/times.svg"})
    EXPECT_THAT(read_text(lab.out() / chart), HasSubstr(">limit<")) << chart;
  EXPECT_THAT(read_text(lab.out() / "charts/cactus.tex"), HasSubstr("slow solves none"));
}

}  // namespace
}  // namespace fvslab
