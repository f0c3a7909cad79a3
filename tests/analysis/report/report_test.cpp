#include "tests/analysis/report/awkward_config.hpp"
#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

TEST(Report, EveryLatexFileCompiles) {
  NEED_ALL_TOOLS();
  const Lab lab;
  lab.run(kAwkward);
  ASSERT_EQ(run_fvslab({"report", lab.out(), "--charts"}).status, 0);
  std::string document =
      "\\documentclass{article}\\usepackage{booktabs}\\usepackage{adjustbox}\\usepackage{pgfplots}"
      "\\begin{document}\n";
  for (const auto& file : std::filesystem::recursive_directory_iterator(lab.out())) {
    if (file.path().extension() == ".tex") document += read_text(file) + "\n\n";
  }
  document += run_fvslab({"compare", lab.out(), lab.out(), "--format", "latex"}).out;
  const Finished latex =
      Process({"pdflatex", "-halt-on-error", "-no-shell-escape", "-output-directory", lab.path(),
               lab.write("all.tex", document + "\\end{document}\n")})
          .wait();
  EXPECT_EQ(latex.status, 0) << latex.out;
  EXPECT_THAT(document, AllOf(HasSubstr("Zhang et al. 2024, Table 3"), HasSubstr("tab:gate"),
                              HasSubstr("tikzpicture")));
}

TEST(Report, MakesTheExamplePaper) {
  NEED_ALL_TOOLS();
  const TempFolder folder;
  const std::string path = "PATH=" + built("").string() + ':' + std::getenv("PATH");
  const Finished made = Process({"env", path, source_folder() / "examples/paper/build",
                                 folder.path(), "--runs", "2", "--time-scale", "0.1"})
                            .wait();
  ASSERT_EQ(made.status, 0) << made.err;
  EXPECT_THAT(read_bytes(folder / "paper.log"),
              AllOf(HasSubstr("(2 pages"), Not(HasSubstr("undefined")), Not(HasSubstr("Overfull")),
                    Not(HasSubstr("too large"))));
  EXPECT_THAT(Process({"pdftotext", folder / "paper.pdf", "-"}).wait().out,
              AllOf(HasSubstr("P1000-30000"), HasSubstr("Protocol cut"), HasSubstr("Galinier"),
                    HasSubstr("(published)")));
}

TEST(Report, NoLabelReachesAFileName) {
  const Lab lab;
  lab.run(kAwkward);
  for (const auto& file : std::filesystem::recursive_directory_iterator(lab.path())) {
    EXPECT_THAT(file.path().filename().string(),
                testing::MatchesRegex("[.]?[a-z0-9-]+([.][a-z0-9]+)*"));
    EXPECT_NE(file.path().stem(), "x");
  }
  EXPECT_THAT(read_text(lab.out() / "report.html"), Not(HasSubstr("<script>console")));
}

TEST(Report, SetsUnlikeLimitsApart) {
  const Lab lab;
  lab.run(R"({"instances": ["torus/3"], "runs": 1, "solvers": [
    {"solver": "sa-fvsp", "limits": {"cpu_seconds": 1, "work": 100}},
    {"solver": "trsa", "limits": {"work": 200}}]})");
  EXPECT_THAT(read_text(lab.out() / "tables/summary.md"),
              HasSubstr("1 s of CPU or 100 steps for sa-fvsp, and 200 steps for trsa"));
}

TEST(Report, ACommandsOwnGuardsAreNoUnlikeLimit) {
  const Lab lab;
  const Finished run = lab.run(R"({"instances": ["torus/3"], "limits": {"cpu_seconds": 1},
    "solvers": [{"solver": "exact"}, {"label": "all", "command": ["seq", "9"]}]})");
  EXPECT_THAT(read_text(lab.out() / "tables/summary.md"),
              HasSubstr("1 s of CPU for exact, and 1 s of CPU (8 s of wall clock"))
      << run.err;
  EXPECT_THAT(read_text(lab.out() / "tables/scores.csv"), Not(HasSubstr("unlike_limits")));
}

TEST(Report, LeavesNoTableThatTheRecordsNoLongerGive) {
  const Lab lab;
  lab.run(R"({"instances": ["torus/3"], "solvers": [{"solver": "russo-bb"}]})");
  const Words stale = {"bare/comparison.2.tex", "bare/comparison.3.tex", "kernels.csv", "solved.md",
                       "bare/solved.tex",       "bare/solved.notes.tex"};
  for (const std::string& name : stale) lab.write("out/tables/" + name, "old");
  const Path own = lab.write("out/tables/own.tex", "mine");
  ASSERT_EQ(run_fvslab({"report", lab.out()}).status, 0);
  for (const std::string& name : stale) EXPECT_FALSE(exists(lab.out() / "tables" / name)) << name;
  EXPECT_TRUE(exists(own) && exists(lab.out() / "tables/bare/comparison.tex"));
}

TEST(Report, JoinsFoldersAndKeepsUnlikeRunsApart) {
  const Lab first;
  const Lab second;
  first.run(R"({"instances": ["torus/3", "torus/4"], "solvers": [{"solver": "russo-bb"}]})");
  second.run(
      R"({"instances": ["torus/4"], "solvers": [{"solver": "russo-bb"}], "limits": {"work": 1}})");
  const Lab joint;
  ASSERT_EQ(run_fvslab({"report", first.out(), second.out(), "--out", joint.out()}).status, 0);
  EXPECT_THAT(joint.runs("size"), ElementsAre("3", "4", "16"));
  EXPECT_THAT(joint.runs("label"), ElementsAre("russo-bb", "russo-bb", HasSubstr("russo-bb (")));
  EXPECT_THAT(joint.runs("protocol"), testing::Each("full"));
  EXPECT_THAT(read_text(joint.out() / "report.html"), HasSubstr("Who won"));
}

}  // namespace
}  // namespace fvslab
