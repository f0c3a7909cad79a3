#include <nlohmann/json.hpp>

#include "support/text.hpp"
#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

/// Two cycles that share the arc a -> b. Cutting both elsewhere costs 0.1 + 0.2.
constexpr std::string_view kPricedArcs = "from,to,price\na,b,5\nb,c,0.1\nc,a,1\nb,d,2\nd,a,0.2\n";

class WithCosts : public testing::Test {
 protected:
  WithCosts() {
    lab.write("g.csv", kPricedArcs);
    lab.write("cheap.csv", "vertex,cost\na,inf\nb,9\nc,0.25\nd,1.5\n");
    lab.write("dear.csv", "vertex,cost\na,7\nb,9\nc,4\nd,4\n");
  }

  /// Runs the program in the folder of the files.
  Finished shell(const std::string& line) const {
    return Process({"sh", "-c", R"(cd "$1" && PATH="$0:$PATH" && )" + line, built(""), lab.path()})
        .wait();
  }

  static std::string config(std::string_view instances,
                            std::string_view entries = R"({"solver": "exact"})",
                            std::string_view rest = "") {
    return fmt::format(
        R"({{"instances": [{}], "solvers": [{}], "limits": {{"cpu_seconds": 60}}{}}})", instances,
        entries, rest);
  }

  Finished run_afresh(const std::string& text) const {
    remove_all(lab.out());
    return lab.run(text, {"--jobs", "1"});
  }

  static constexpr std::string_view kEveryObjective = R"("g.csv",
      {"path": "g.csv", "costs": "cheap.csv"}, {"path": "g.csv", "costs": "dear.csv"},
      {"path": "g.csv", "remove": "arcs"}, {"path": "g.csv", "remove": "arcs", "cost_attribute": "price"})";

  Lab lab;
};

TEST_F(WithCosts, SolveAndVerifyAddDecimalsExactly) {
  const Finished solved = shell("fvslab solve g.csv --remove arcs --cost-attribute price | tee s");
  EXPECT_EQ(solved.out, "b\tc\nd\ta\n");
  EXPECT_THAT(solved.err, AllOf(HasSubstr("size 2, cost 0.3,"), HasSubstr("lower bound 0.3\n"),
                                Not(HasSubstr("warning"))));
  EXPECT_EQ(shell("fvslab verify g.csv s --remove arcs --cost-attribute price").out,
            "valid: a feedback arc set of size 2 and cost 0.3\n");
  EXPECT_EQ(shell("head -n 1 s | fvslab verify g.csv - --remove arcs").status, 1);

  const Finished unweighted = shell("fvslab solve g.csv --remove arcs");
  EXPECT_EQ(unweighted.out, "a\tb\n");
  EXPECT_THAT(unweighted.err, HasSubstr("--cost-attribute price"));
  EXPECT_EQ(shell("fvslab solve g.csv --costs cheap.csv").out, "c\nd\n");
}

TEST_F(WithCosts, SolveShowsACycleThatMustStayAndRefusesAPaperSolver) {
  lab.write("stay.csv", "a,inf\nb,inf\nd,inf\n");
  const Finished stuck = shell("fvslab solve g.csv --costs stay.csv");
  EXPECT_EQ(stuck.status, 2);
  EXPECT_THAT(stuck.err, HasSubstr("a -> b -> d -> a"));
  const Finished refused = shell("fvslab solve g.csv --costs dear.csv --solver sa-fvsp");
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(refused.err, HasSubstr("sa-fvsp takes no costs"));
}

TEST_F(WithCosts, SolveListsMinimumSetsAndSaysWhetherTheyAreAll) {
  const Finished all = shell("fvslab solve g.csv --solutions 2");
  EXPECT_THAT(all.out, testing::AnyOf("a\n\nb\n", "b\n\na\n"));
  EXPECT_THAT(all.err, HasSubstr("2 minimum sets of size 1, verified; these are all"));
  EXPECT_THAT(shell("fvslab solve g.csv --solutions 1").err, HasSubstr("there are more"));
  EXPECT_THAT(shell("fvslab solve gnm/300-3000-1 --solutions 3 --work-limit 1000").err,
              HasSubstr("not proved minimum"));
  EXPECT_EQ(shell("fvslab solve g.csv --solutions 2 --solver trsa").status, 2);
}

TEST_F(WithCosts, ACertificateChecksByTheCommandThatSolvePrints) {
  for (const auto& [options, bound] : {std::pair("--remove arcs --cost-attribute price", 3),
                                       {"--costs cheap.csv", 175},
                                       {"--remove arcs", 1}}) {
    const Finished solved =
        shell(fmt::format("fvslab solve g.csv --solver exact --certificate c {}", options));
    ASSERT_EQ(solved.status, 0) << solved.err;
    const Finished checked = shell(solved.err.substr(solved.err.find("fvslab convert")));
    EXPECT_EQ(checked.out, fmt::format("lower_bound {}\n", bound)) << checked.err;
  }
  EXPECT_EQ(
      shell("fvslab solve g.csv --solver exact --costs dear.csv --certificate dear.csv").status, 2);
}

TEST_F(WithCosts, OneGraphIsAnInstanceForEachObjective) {
  const std::string text = config(kEveryObjective, R"({"solver": "exact", "certificate": true})");
  const Finished ran = run_afresh(text);
  ASSERT_EQ(ran.status, 0) << ran.err;
  EXPECT_THAT(ran.err, Not(HasSubstr("same graph")));
  EXPECT_THAT(lab.runs("instance"), ElementsAre("g.csv", "g.csv (vertices from cheap.csv)",
                                                "g.csv (vertices from dear.csv)", "g.csv (arcs)",
                                                "g.csv (arcs by price)"));
  for (const char* column : {"size", "lower_bound", "certified_bound"})
    EXPECT_THAT(lab.runs(column), ElementsAre("1", "1.75", "7", "1", "0.3")) << column;
  EXPECT_THAT(csv_column(lab.out() / "summary.csv", "min"),
              ElementsAre("1", "1.75", "7", "1", "0.3"));
  EXPECT_THAT(ran.out, AllOf(HasSubstr("1.75"), Not(HasSubstr("175"))));

  EXPECT_EQ(lab.run(text).status, 0);
  EXPECT_EQ(lab.journal_length(), 5);
  for (const char* line : {"fvslab replay out --strict", "fvslab audit out"}) {
    const Finished checked = shell(line);
    EXPECT_EQ(checked.status, 0) << line << checked.out << checked.err;
  }
}

TEST_F(WithCosts, TheGatePairsOnlyRunsWithTheSameCosts) {
  const std::string text = config(R"({"path": "g.csv", "costs": "dear.csv"})",
                                  R"({"solver": "exact"})", R"(, "runs": 10)");
  ASSERT_EQ(run_afresh(text).status, 0);
  EXPECT_EQ(shell("fvslab baseline out --out base.json && fvslab compare base.json out").status, 0);
  lab.write("dear.csv", "a,0.5\n");  // No solver has become better.
  ASSERT_EQ(run_afresh(text).status, 0);
  EXPECT_NE(shell("fvslab compare base.json out").status, 0);
}

TEST_F(WithCosts, ShardsAddUp) {
  const std::string text = config(kEveryObjective);
  for (const char* shard : {"1/2", "2/2"}) ASSERT_EQ(lab.run(text, {"--shard", shard}).status, 0);
  ASSERT_EQ(shell("fvslab report out").status, 0);
  EXPECT_THAT(lab.runs("size"), ElementsAre("1", "1.75", "7", "1", "0.3"));
}

// A solution has more arcs than the graph has vertices, and must still beat a failure.
TEST_F(WithCosts, ATuningRanksAFailureLast) {
  lab.write("mine", "case $1 in 1) exit 1;; *) seq 12;; esac");
  lab.write("k4.txt", "a b\nb a\na c\nc a\na d\nd a\nb c\nc b\nb d\nd b\nc d\nd c\n");
  lab.write("t.json", R"({"instances": ["k4.txt"], "remove": "arcs",
    "solvers": [{"command": ["sh", "mine", "{n}"], "sweep": {"n": [1, 2]}}],
    "tune": {"runs": 40, "test_instances": ["gnm/5-12-1"]}})");
  const Finished tuned = shell("fvslab tune t.json --out tuned --jobs 1; cat tuned/winner.json");
  EXPECT_THAT(tuned.out, HasSubstr(R"("n":2)")) << tuned.err;
}

TEST_F(WithCosts, ChangedCostsAreNoticedByEveryCommand) {
  const std::string text = config(R"({"path": "g.csv", "costs": "dear.csv"})");
  ASSERT_EQ(run_afresh(text).status, 0);
  // The optimum and the total stay as they were.
  lab.write("dear.csv", "vertex,cost\na,7\nb,9\nc,5\nd,3\n");
  EXPECT_THAT(lab.run(text).err, HasSubstr("has other costs"));
  EXPECT_THAT(shell("fvslab replay out").err, HasSubstr("one of its costs has changed"));
  EXPECT_THAT(shell("fvslab pack out p.tar.gz").err, HasSubstr("one of its costs has changed"));
  const Finished audited = shell("fvslab audit out");
  EXPECT_EQ(audited.status, 1);
  EXPECT_THAT(audited.out, HasSubstr("dear.csv"));

  lab.write("dear.csv", "d 4.0\nc 4\nb 9\na 7\n");
  EXPECT_EQ(shell("fvslab audit out").status, 0);
}

TEST_F(WithCosts, AnAuditAddsTheCostsUpAgain) {
  ASSERT_EQ(run_afresh(config(R"({"path": "g.csv", "costs": "dear.csv"})")).status, 0);
  // A record that agrees with itself, and tables that follow from it.
  for (const auto& file : std::filesystem::directory_iterator(lab.out() / "journal")) {
    const std::string before = read_text(file);
    std::string after;
    for (const std::string_view line : split(trim(before), '\n')) {
      Json record = Json::parse(line);
      if (record.contains("size"))
        record["size"] = record["lower_bound"] = record["trace"].back()[2] = 6;
      after += record.dump() + '\n';
    }
    write_file(file, after);
  }
  ASSERT_EQ(shell("fvslab report out").status, 0);
  EXPECT_THAT(shell("fvslab audit out").out, HasSubstr("its size is 6, yet its solution costs 7"));
}

TEST_F(WithCosts, APackHoldsTheCostsAndWorksElsewhere) {
  lab.write("torus.txt", "1 0.5\n");
  ASSERT_EQ(run_afresh(config(std::string(kEveryObjective) +
                              R"(, {"path": "torus/3", "costs": "torus.txt"})"))
                .status,
            0);
  const Finished done = shell(
      "fvslab pack out p.tar.gz && rm -r out *.csv torus.txt && tar -xzf p.tar.gz && cd p && "
      "fvslab audit results && fvslab run files/*.json --out again && cmp "
      "results/tables/comparison.csv again/tables/comparison.csv");
  EXPECT_EQ(done.status, 0) << done.out << done.err;
  EXPECT_THAT(done.out, Not(HasSubstr("not here")));
  EXPECT_THAT(csv_column(lab / "p/results/solutions/index.csv", "size"),
              ElementsAre("1", "1.75", "7", "1", "0.3", "2.5"));
}

TEST_F(WithCosts, WhatTakesNoCostsIsRefusedBeforeAnyRun) {
  for (const std::string entry : {R"({"solver": "sa-fvsp"})", R"({"command": ["seq", "4"]})",
                                  R"({"label": "r", "solver": "exact", "reductions": "all"})",
                                  R"({"solver": "random-order"})"}) {
    const Finished refused = run_afresh(config(
        R"("torus/3", {"path": "g.csv", "costs": "dear.csv"})", R"({"solver": "exact"}, )" + entry,
        fmt::format(R"(, "plugins": ["{}"])", built("random_order.so").string())));
    EXPECT_EQ(refused.status, 2) << entry;
    EXPECT_THAT(refused.err, AllOf(HasSubstr("cannot run on g.csv"), HasSubstr("costs")));
    EXPECT_FALSE(exists(lab.out()));
  }
}

TEST_F(WithCosts, ACommandOrAPaperSolverGetsTheLineGraphForArcs) {
  const Finished ran = run_afresh(config(
      R"({"path": "g.csv", "remove": "arcs"})",
      R"({"label": "first", "command": ["sh", "-c", "read n m z; test $n.$m = 5.6 && echo 1"]},
         {"label": "second", "command": ["echo", "2"]}, {"solver": "sa-fvsp"},
         {"label": "reduced", "command": ["false"], "reductions": "all"})"));
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(lab.runs("size"), ElementsAre("1", "", "1", "1"));
  EXPECT_THAT(ran.err, HasSubstr("a cycle is left: a -> b -> d -> a"));
}

TEST_F(WithCosts, ATargetIsATotalCost) {
  for (const auto& [target, reaches] : {std::pair("1.75", true), {"1.749", false}, {"2", true}}) {
    const Finished ran =
        run_afresh(config(R"({"path": "g.csv", "costs": "cheap.csv"})", R"({"solver": "exact"})",
                          fmt::format(R"(, "target": {})", target)));
    ASSERT_EQ(ran.status, 0) << ran.err;
    const Json units =
        Json::parse(read_text(lab.out() / "experiment.json"))["instances"][0]["target"];
    EXPECT_EQ(units >= 175, reaches) << target;
    EXPECT_LE(units, 200);
  }
}

TEST_F(WithCosts, KnownFiguresDoNotApplyToAnotherObjective) {
  lab.write("half.txt", "1 0.5\n");
  const std::string_view instances =
      R"({"path": "pardalos/P50-100", "remove": "arcs"}, {"path": "torus/3", "costs": "half.txt"})";
  ASSERT_EQ(run_afresh(config(instances)).status, 0);
  EXPECT_THAT(csv_column(lab.out() / "summary.csv", "best_known"), ElementsAre("", ""));
  for (
      const auto& [rest, cause] :
      {std::pair(R"(, "target": "best_known")", "no best size is known"),
       {R"(, "published": [{"table": "tang2017-table2"}])", "with no costs"},
       {R"(, "claims": [{"text": "t", "place": "p", "label": "exact", "measure": "reach", "size": 3, "at_least": 1}])",
        "have decimals"}}) {
    const Finished refused = run_afresh(config(instances, R"({"solver": "exact"})", rest));
    EXPECT_EQ(refused.status, 2);
    EXPECT_THAT(refused.err, HasSubstr(cause));
  }
}

TEST_F(WithCosts, TheBundledConfigReproducesAnOptimumOfBaharev) {
  const Finished ran = shell(
      "fvslab run baharev2021 --out out --only debruijn/100-3 --only flagship "
      "--stop-at-best-known --time-scale 100");
  ASSERT_EQ(ran.status, 0) << ran.err;
  EXPECT_EQ(lab.runs("size"), csv_column(lab.out() / "summary.csv", "best_known"));
  EXPECT_THAT(lab.runs("stop"), ElementsAre("target"));
  EXPECT_EQ(shell("fvslab audit out").status, 0);
}

}  // namespace
}  // namespace fvslab
