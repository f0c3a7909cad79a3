#include <csignal>

#include "datasets/catalogue/catalogue.hpp"
#include "datasets/formats/solution_file.hpp"
#include "graph/verifier.hpp"
#include "harness/plan/folder_lock.hpp"
#include "records/journal.hpp"
#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

constexpr std::string_view kConfig = R"({
  "instances": ["pardalos/P100-500", "gnm/60-300-1"],
  "solvers": [{"solver": "sa-fvsp"}, {"solver": "sa-fvsp-nns"}],
  "runs": 3, "limits": {"work": 3000}})";

std::string replaced(std::string_view original, std::string_view from, std::string_view to) {
  std::string text(original);
  return text.replace(text.find(from), from.size(), to);
}

Path first_journal(const Lab& lab) {
  return *std::filesystem::directory_iterator(lab.out() / "journal");
}

TEST(Experiment, WorkLimitedRowsAreTheSameForAnyJobs) {
  const Lab serial;
  ASSERT_EQ(serial.run(kConfig, {"--jobs", "1"}).status, 0);
  ASSERT_EQ(serial.untimed_rows().size(), 12);
  for (const char* jobs : {"2", "7"}) {
    const Lab parallel;
    parallel.run(kConfig, {"--jobs", jobs});
    EXPECT_EQ(parallel.untimed_rows(), serial.untimed_rows());
  }
}

TEST(Experiment, ARecordHoldsItsSolutionTraceAndProvenance) {
  const Lab lab;
  lab.run(replaced(kConfig, R"("work": 3000)", R"("cpu_seconds": 0.002)"));
  ASSERT_EQ(lab.journal_length(), 12);
  read_journal(lab.out(), [](RunRecord&& record, const Provenance& provenance) {
    const NamedGraph graph = load_graph(record.instance);
    const std::vector<Vertex> solution = parse_solution(record.solution, "journal", graph);
    EXPECT_EQ(record.size, solution.size());
    EXPECT_THAT(find_remaining_cycle(graph.graph, solution), IsEmpty());
    EXPECT_EQ(record.stop == Stop::kCpuLimit, record.ticks.size() == Budget::kTicks);
    EXPECT_TRUE(record.trace.empty() || record.trace.back().size == solution.size());
    EXPECT_GT(record.peak_memory_mb, 0);
    EXPECT_THAT(provenance.flags, HasSubstr("-ffp-contract=off"));
  });
}

TEST(Experiment, SolveRepeatsARowFromItsSeed) {
  const Lab lab;
  lab.run(kConfig);
  const Finished solved = run_fvslab({"solve", "pardalos/P100-500", "--solver", "sa-fvsp",
                                      "--work-limit", "3000", "--seed", lab.runs("seed")[0]});
  EXPECT_EQ(std::to_string(std::ranges::count(solved.out, '\n')), lab.runs("size")[0]);
}

TEST(Experiment, ADryRunShowsTheCostAndWritesNothing) {
  const Lab lab;
  const Finished plan =
      lab.run(replaced(kConfig, R"("work": 3000)", R"("cpu_seconds": 600)"), {"--dry-run"});
  EXPECT_THAT(plan.out, AllOf(HasSubstr("12 runs"), HasSubstr("2 CPU hours")));
  EXPECT_THAT(lab.run(kConfig, {"--dry-run"}).out, HasSubstr("at most 3.6e+04 steps in all"));
  EXPECT_FALSE(exists(lab.out()));
}

TEST(Experiment, EveryOutputOfAQuickLookSaysThatItWasCut) {
  const Lab lab;
  const Finished run =
      run_fvslab({"run", source_folder() / "configs/tang2017-table2.json", "--out", lab.out(),
                  "--runs", "2", "--time-scale", "0.001", "--only", "P50-100"});
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(run.out, AllOf(HasSubstr("2 of 20 runs"), HasSubstr("(39 rows not run)")));
  for (const char* file :
       {"runs.csv", "runs.json", "summary.csv", "summary.json", "tables/table2.csv",
        "tables/table2.json", "tables/table2.md", "tables/table2.tex"}) {
    EXPECT_THAT(
        read_text(lab.out() / file),
        AllOf(HasSubstr("2 of 20 runs"), HasSubstr("1 of 40 instances"), HasSubstr("0.001")))
        << file;
  }
}

TEST(Resume, RunsOnlyWhatIsNewAndChangesNoOtherRow) {
  const Lab grown;
  const Lab whole;
  grown.run(replaced(kConfig, R"({"solver": "sa-fvsp"}, )", ""),
            {"--runs", "2", "--only", "gnm/*"});
  EXPECT_EQ(grown.journal_length(), 2);
  grown.run(kConfig);
  grown.run(kConfig);
  whole.run(kConfig);
  EXPECT_EQ(grown.journal_length(), 12);
  EXPECT_EQ(grown.untimed_rows(), whole.untimed_rows());
}

TEST(Resume, RepeatsOnlyTheRunOfATornLastLine) {
  const Lab lab;
  lab.run(kConfig);
  const Words rows = lab.untimed_rows();
  resize_file(first_journal(lab), file_size(first_journal(lab)) - 20);
  EXPECT_THAT(lab.run(kConfig).err, HasSubstr("11 done, 1 to go"));
  EXPECT_EQ(lab.untimed_rows(), rows);
}

TEST(Resume, RefusesADamagedLineInTheMiddle) {
  const Lab lab;
  lab.run(kConfig);
  write_file(first_journal(lab), replaced(read_text(first_journal(lab)), "\"stop\"", "stop"));
  EXPECT_THAT(lab.run(kConfig).err, HasSubstr(".jsonl:2: damaged"));
}

TEST(Resume, AnInterruptKeepsFinishedRunsAndSaysHowToGoOn) {
  const Lab lab;
  Process run(lab.command(R"({"instances": ["pardalos/P50-500"], "solvers": [{"solver": "sa-fvsp"},
      {"solver": "sa-fvsp", "label": "long", "params": {"max_fail": 0, "alpha": 1},
       "limits": {"cpu_seconds": 1000}}]})"));
  ASSERT_TRUE(eventually([&] { return lab.journal_length() == 1; }));
  const Finished stopped = run.stop_with(SIGINT);
  EXPECT_EQ(stopped.status, 128 + SIGINT);
  EXPECT_THAT(stopped.err, HasSubstr("stopped after 1 of 2 runs"));
  EXPECT_THAT(lab.runs("protocol"), ElementsAre(HasSubstr("only 1 of 2 runs")));
}

TEST(Resume, NeverOverwritesADifferentExperiment) {
  const Lab lab;
  lab.run(kConfig);
  const std::string rows = read_text(lab.out() / "runs.csv");
  for (const std::string& other :
       {replaced(kConfig, "3000", "3001"), replaced(kConfig, "60-300", "60-301"),
        replaced(kConfig, R"("runs")", R"("seed": 2, "runs")"),
        replaced(kConfig, R"("sa-fvsp")", R"("sa-fvsp", "params": {"t0": 1})")}) {
    const Finished refused = lab.run(other);
    EXPECT_EQ(refused.status, 2);
    EXPECT_THAT(refused.err, HasSubstr("holds a different experiment"));
  }
  EXPECT_EQ(read_text(lab.out() / "runs.csv"), rows);
}

TEST(Resume, LeavesAForeignOrBusyFolderAlone) {
  const Lab foreign;
  foreign.write("out/thesis.tex", "");
  EXPECT_THAT(foreign.run(kConfig).err, HasSubstr("is not a result folder"));
  const Lab busy;
  const FolderLock lock(busy.out());
  EXPECT_THAT(busy.run(kConfig).err, HasSubstr("another fvslab is working"));
}

}  // namespace
}  // namespace fvslab
