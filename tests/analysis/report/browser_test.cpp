// Makes result folders for the journeys of drive_report.js.

#include <fmt/format.h>

#include "tests/analysis/report/awkward_config.hpp"
#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

void expect_answers(const char* journey, const Lab& lab) {
  const Finished drive = Process({"node", source_folder() / "tests/analysis/report/drive_report.js",
                                  journey, lab.out(), lab.path()})
                             .wait();
  EXPECT_EQ(drive.status, 0) << drive.out << drive.err;
  EXPECT_THAT(drive.out, HasSubstr("At 375 pixels"));
}

/// Its one cycle is a loop at vertex 1, so `seq N` prints a solution of size N.
void write_looped_graph(const Lab& lab, const std::string& name, std::size_t vertices) {
  lab.write(name, fmt::format("{} 1 0\n1{}", vertices, std::string(vertices, '\n')));
}

TEST(ReportInABrowser, WorksOfflineWithAnyLabel) {
  NEED_ALL_TOOLS();
  const Lab lab;
  ASSERT_EQ(lab.run(kAwkward).status, 0);
  expect_answers("awkward", lab);
}

TEST(ReportInABrowser, AnswersTheAuthorOfASolver) {
  NEED_ALL_TOOLS();
  const Lab lab;
  for (std::size_t i = 1; i <= 9; ++i) write_looped_graph(lab, fmt::format("g{}.gr", i), 40 + i);
  lab.write("old.csv", "instance,algorithm,size\ng3.gr,Old,1\n");
  lab.write("old.json", R"({"title": "Old", "citation": "Old", "figures": "old.csv",
      "protocol": {"runs": 1}, "layout": {"heading": ["instance"],
      "algorithms": ["Old"], "statistics": ["size"]}})");
  const Finished run = lab.run(R"({"name": "contest", "instances": ["g*.gr"], "runs": 1,
    "published": [{"table": "old.json"}], "solvers": [
    {"label": "mine", "command": ["sh", "-c", "read n r; case $n in 47) seq 25;; *) seq 2;; esac"]},
    {"label": "rival", "command": ["sh", "-c", "read n r; case $n in 42) seq 1;; 45) seq 3;; 47) seq 20;; *) seq 2;; esac"]},
    {"label": "a", "command": ["seq", "31"]}, {"label": "b", "command": ["seq", "32"]},
    {"label": "c", "command": ["seq", "33"]}, {"label": "d", "command": ["seq", "34"]},
    {"label": "e", "command": ["seq", "35"]}, {"label": "f", "command": ["seq", "36"]}]})");
  ASSERT_EQ(run.status, 0) << run.err;
  expect_answers("comparison", lab);
}

TEST(ReportInABrowser, HasRoomForTheLongLabelsOfASweep) {
  NEED_ALL_TOOLS();
  const Lab lab;
  const Finished run = lab.run(R"({"instances": ["pardalos/P100-[45]00"], "runs": 1,
    "limits": {"work": 3000}, "solvers": [{"solver": "sa-fvsp", "sweep": {"t0": [0.2, 0.3, 0.4, 0.5],
      "max_mv_per_vertex": [2, 5], "acceptance": ["metropolis", "always"]}}]})");
  ASSERT_EQ(run.status, 0) << run.err;
  expect_answers("sweep", lab);
}

TEST(ReportInABrowser, SaysWhatATuningChose) {
  NEED_ALL_TOOLS();
  const Lab lab;
  write_looped_graph(lab, "train.gr", 20);
  for (std::size_t i = 1; i <= 9; ++i) write_looped_graph(lab, fmt::format("g{}.gr", i), 40 + i);
  const Finished tuned = run_fvslab({"tune", "--out", lab.out(), lab.write("t.json", R"({
      "instances": ["train.gr"], "runs": 1,
      "solvers": [{"command": ["seq", "{p}"], "sweep": {"p": [3, 2, 1]}}],
      "tune": {"runs": 100, "test_instances": ["g*.gr"]}})")});
  ASSERT_EQ(tuned.status, 0) << tuned.err;
  expect_answers("tuning", lab);
}

TEST(ReportInABrowser, AnswersTheReviewerOfAReproduction) {
  NEED_ALL_TOOLS();
  const Lab lab;
  const Finished run = lab.run(R"({"instances": ["pardalos/P50-[1-6]*", "pardalos/P1000-3000*"],
    "runs": 2, "limits": {"work": 3000},
    "solvers": [{"solver": "sa-fvsp"}, {"solver": "sa-fvsp-nns"}, {"solver": "trsa"}],
    "tables": [{"id": "table4", "published": "tang2017-table4", "readings": [
      {"name": "as printed", "columns": {"SA-FVSP-NNS": "trsa", "SA-FVSP": "trsa"}},
      {"name": "accept all", "columns": {"SA-FVSP-NNS": "sa-fvsp-nns", "SA-FVSP": "sa-fvsp"}}]}]})",
                               {"--only", "sa-fvsp*"});
  ASSERT_EQ(run.status, 0) << run.err;
  expect_answers("paper", lab);
}

}  // namespace
}  // namespace fvslab
