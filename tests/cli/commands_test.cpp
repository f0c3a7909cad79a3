#include <nlohmann/json.hpp>

#include <csignal>

#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

constexpr std::string_view kTwoTriangles = "5 6 0\n2\n3\n1 4\n5\n3\n";

TEST(Solve, ReadsStdinAndPrintsOnlyTheSolution) {
  const Finished solved = run_fvslab({"solve"}, kTwoTriangles);
  EXPECT_EQ(solved.status, 0);
  EXPECT_EQ(solved.out, "3\n");
}

TEST(Solve, PrintsItsBestOnASignal) {
  for (const int signal : {SIGTERM, SIGINT}) {
    Process solver(fvslab_command({"solve", "pardalos/P100-500", "--solver", "sa-fvsp", "--param",
                                   "max_fail=0", "--param", "alpha=1"}));
    ASSERT_TRUE(eventually([&] { return !solver.err().empty(); }));
    const Finished stopped = solver.stop_with(signal);
    EXPECT_EQ(stopped.status, 0);
    EXPECT_EQ(run_fvslab({"verify", "pardalos/P100-500", "-"}, stopped.out).status, 0);
  }
}

TEST(Help, IsACommandTooAndMarksWhatIsRequired) {
  const Finished help = run_fvslab({"help", "run"});
  EXPECT_EQ(help.status, 0);
  EXPECT_EQ(help.out, run_fvslab({"run", "--help"}).out);
  EXPECT_THAT(help.out, HasSubstr("--out DIR REQUIRED"));
  EXPECT_THAT(run_fvslab({"help"}).out, HasSubstr("Subcommands"));
  EXPECT_THAT(run_fvslab({"help", "rnu"}).err, HasSubstr("unknown command"));
}

TEST(Verify, ShowsTheCycleThatIsLeft) {
  const TempFolder folder;
  const Finished verdict = run_fvslab({"verify", "-", folder.write("s", "1\n")}, kTwoTriangles);
  EXPECT_EQ(verdict.status, 1);
  EXPECT_THAT(verdict.out, HasSubstr("3 -> 4 -> 5 -> 3"));
}

TEST(Info, CountsDistinctArcsAndLoops) {
  const Json facts = Json::parse(run_fvslab({"info", "-", "--json"}, "3 4 0\n2 2\n1\n3\n").out);
  EXPECT_EQ(facts["vertices"], 3);
  EXPECT_EQ(facts["arcs"], 3);
  EXPECT_EQ(facts["self_loops"], 1);
  EXPECT_EQ(facts["largest_scc"], 2);
}

TEST(Convert, WritesThePaceFormat) {
  const TempFolder folder;
  run_fvslab({"convert", folder.write("g.dat", "3 2\n3 1\n1 2\n"), folder / "g.gr"});
  EXPECT_EQ(read_text(folder / "g.gr"), "3 2 0\n2\n\n1\n");
}

TEST(Reduce, WritesAKernelWhoseSolutionsLift) {
  const TempFolder folder;
  const Finished report =
      run_fvslab({"reduce", "pardalos/P50-150", "--without", "dome", "--out", folder / "k.gr",
                  "--taken", folder / "taken", "--names", folder / "names"});
  EXPECT_THAT(report.out, AllOf(HasSubstr("\nin1 "), Not(HasSubstr("\ndome "))));
  const Words names =
      csv_column(folder.write("names.csv", "name\n" + read_text(folder / "names")), "name");
  std::string lifted = read_text(folder / "taken");
  std::istringstream kernel(run_fvslab({"solve", folder / "k.gr", "--solver", "russo-bb"}).out);
  for (std::size_t v = 0; kernel >> v;) lifted += names.at(v - 1) + '\n';
  EXPECT_THAT(run_fvslab({"verify", "pardalos/P50-150", "-"}, lifted).out,
              HasSubstr("valid: a feedback vertex set of size 9"));
}

TEST(Reduce, FoldsForAFileOnlyWhenAskedAndLiftsItsSolutions) {
  const TempFolder folder;
  // A two-way cycle of seven vertices, which folds into a triangle.
  const Path ring = folder.write("g.gr", "7 14 0\n2 7\n1 3\n2 4\n3 5\n4 6\n5 7\n6 1\n");
  EXPECT_THAT(run_fvslab({"reduce", ring, "--rules", "funnel", "--out", "-"}).out,
              HasSubstr("7 14 0"));
  EXPECT_THAT(run_fvslab({"reduce", ring, "--rules", "funnel", "--fold", "--out", "-"}).out,
              HasSubstr("3 6 0"));
  const Words lift = {"reduce", ring, "--rules", "funnel", "--fold", "--lift", "-"};
  EXPECT_THAT(run_fvslab({"verify", ring, "-"}, run_fvslab(lift, "1\n3\n").out).out,
              HasSubstr("valid: a feedback vertex set of size 4"));
  EXPECT_THAT(run_fvslab(lift, "1\n").err, HasSubstr("leaves the cycle"));
  EXPECT_EQ(run_fvslab({"reduce", ring, "--fold", "--taken", "-"}).status, 2);
}

TEST(Reduce, AnySolverRunsBehindTheRules) {
  const Lab lab;
  lab.run(R"({"instances": ["pardalos/P50-100"], "limits": {"work": 5000},
     "solvers": [{"solver": "sa-fvsp"}, {"solver": "sa-fvsp", "label": "r", "reductions": "all"}]})");
  EXPECT_THAT(lab.runs("proved_optimal"), ElementsAre("false", "true"));
}

TEST(Help, ShowsExamplesCitationsAndTheVersion) {
  EXPECT_THAT(run_fvslab({"run", "--help"}).out, HasSubstr("Examples:"));
  EXPECT_THAT(run_fvslab({"--version"}).out, HasSubstr("commit"));
  EXPECT_THAT(run_fvslab({"solvers", "sa-fvsp-nns"}).out,
              AllOf(HasSubstr("IEEE Access"), HasSubstr("theta = 5")));
}

TEST(BadUsage, ExitsWithTwoAndPrintsNoResult) {
  const std::vector<std::pair<Words, std::string>> cases = {
      {{"slove"}, "did you mean 'solve'?"},
      {{"solve", "--sed", "1"}, "did you mean '--seed'?"},
      {{"solve", "--seed", "-1"}, "--seed: expected a whole number"},
      {{"solve", "--time-limit", "0"}, "--time-limit: expected a number"},
      {{"solve", "--param", "t0"}, "expected KEY=VALUE"},
      {{"info", "no-such-file"}, "'no-such-file' is no catalogue instance and no file"},
      {{"run", "no-such.json", "--dry-run"}, "no-such.json: cannot open"},
  };
  for (const auto& [arguments, message] : cases) {
    const Finished refused = run_fvslab(arguments);
    EXPECT_EQ(refused.status, 2);
    EXPECT_EQ(refused.out, "");
    EXPECT_THAT(refused.err, HasSubstr(message));
  }
}

}  // namespace
}  // namespace fvslab
