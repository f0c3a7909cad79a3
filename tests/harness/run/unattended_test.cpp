#include <csignal>
#include <list>
#include <thread>

#include "harness/host/plugins.hpp"
#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

constexpr std::string_view kManyRuns = R"({
  "instances": ["pardalos/P100-?00"], "runs": 30, "limits": {"work": 10000},
  "solvers": [{"solver": "sa-fvsp"}, {"solver": "russo-sa"}]})";
constexpr std::size_t kRuns = 300;

Words undisturbed_rows() {
  const Lab lab;
  lab.run(kManyRuns);
  return lab.untimed_rows();
}

TEST(Unattended, FiftyKillsLoseAndRepeatNothing) {
  const Lab lab;
  Random random(1);
  for (int kills = 0; kills < 50; ++kills) {
    const std::size_t before = lab.journal_length();
    Process run(lab.command(kManyRuns, {"--jobs", "2"}));
    // Half fall during the start, and half among the runs, however fast the machine is.
    if (random.coin() && before < kRuns) eventually([&] { return lab.journal_length() > before; });
    std::this_thread::sleep_for(std::chrono::microseconds(random.below(8000U)));
    run.stop_with(SIGKILL);
  }
  EXPECT_EQ(lab.run(kManyRuns).status, 0);
  EXPECT_EQ(lab.journal_length(), kRuns);
  EXPECT_EQ(lab.untimed_rows(), undisturbed_rows());
  EXPECT_TRUE(eventually([&] { return lab.process_count() == 0; }));
}

TEST(Unattended, AFullDiskStopsItAndLosesNothing) {
  const Lab lab;
  Words limited = lab.command(kManyRuns);
  limited.insert(limited.begin(), {"prlimit", "--fsize=50000"});
  const Finished full = Process(limited).wait();
  EXPECT_EQ(full.status, 2);
  EXPECT_THAT(full.err, HasSubstr(".jsonl: cannot write"));
  EXPECT_GT(lab.journal_length(), 0);
  EXPECT_EQ(lab.process_count(), 0);
  lab.run(kManyRuns);
  EXPECT_EQ(lab.journal_length(), kRuns);
  EXPECT_EQ(lab.untimed_rows(), undisturbed_rows());
}

TEST(Shards, ShareAFolderAtTheSameTime) {
  const Lab lab;
  std::list<Process> shards;
  for (const char* shard : {"1/3", "2/3", "3/3"})
    shards.emplace_back(lab.command(kManyRuns, {"--shard", shard}));
  for (Process& shard : shards) EXPECT_EQ(shard.wait().status, 0);
  EXPECT_EQ(lab.journal_length(), kRuns);
  EXPECT_EQ(lab.untimed_rows(), undisturbed_rows());
}

TEST(Shards, MergeFromSeparateFoldersAndUnlikeCpusAreFlagged) {
  const Lab first;
  const Lab second;
  const Lab merged;
  first.run(kManyRuns, {"--shard", "1/2"});
  second.run(kManyRuns, {"--shard", "2/2"});
  EXPECT_THAT(first.runs("protocol").at(0), HasSubstr("only 150 of 300"));
  const Path journal = *std::filesystem::directory_iterator(second.out() / "journal");
  std::string text = read_text(journal);
  write_file(journal, text.insert(text.find("cpu_model") + 12, "Another "));

  EXPECT_THAT(run_fvslab({"merge", first.out(), second.out(), "--out", merged.out()}).out,
              HasSubstr("unlike CPUs"));
  EXPECT_EQ(merged.untimed_rows(), undisturbed_rows());
  EXPECT_EQ(merged.runs("protocol").at(0), "full");

  const Lab other;
  other.run(kManyRuns, {"--runs", "1", "--time-scale", "0.5"});
  EXPECT_THAT(run_fvslab({"merge", other.out(), "--out", merged.out()}).err,
              HasSubstr("other limits"));
}

TEST(Replay, RepeatsTimedRunsOfEverySolverAndNoticesAChange) {
  const Lab lab;
  ASSERT_EQ(run_fvslab({"run", source_folder() / "tests/fixtures/timed.json", "--out", lab.out(),
                        "--runs", "1", "--time-scale", "0.2"})
                .status,
            0);
  const Finished all = run_fvslab({"replay", lab.out()});
  EXPECT_EQ(all.status, 0);
  EXPECT_THAT(all.out, HasSubstr("30 of 30 runs replayed exactly"));
  EXPECT_THAT(run_fvslab({"replay", lab.out(), "--instance", "torus/*", "--label", "trsa", "--run",
                          "1", "--in-process"})
                  .out,
              HasSubstr("1 of 1 run replayed exactly"));

  const Path journal = *std::filesystem::directory_iterator(lab.out() / "journal");
  std::string text = read_text(journal);
  write_file(journal, text.insert(text.find("\"work\":") + 7, "1"));
  const Finished changed = run_fvslab({"replay", lab.out()});
  EXPECT_EQ(changed.status, 1);
  EXPECT_THAT(changed.out, HasSubstr("1 differ"));
}

TEST(Replay, DoesNotCallARecordOfAnotherBuildWrong) {
  const Lab lab;
  lab.run(R"({"instances": ["torus/9"], "solvers": [{"solver": "flagship"}], "runs": 2,
              "limits": {"work": 5000}})",
          {"--jobs", "1"});
  const Path journal = *std::filesystem::directory_iterator(lab.out() / "journal");
  std::string text = read_text(journal);
  const std::string build = build_of("flagship");
  for (auto at = text.find(build); at != std::string::npos; at = text.find(build)) text[at] = 'x';
  write_file(journal, text.insert(text.find("\"work\":") + 7, "1"));
  const Finished replayed = run_fvslab({"replay", lab.out()});
  EXPECT_EQ(replayed.status, 0) << replayed.err;
  EXPECT_THAT(replayed.out,
              AllOf(HasSubstr("cannot check 1 run of flagship: recorded by another build"),
                    HasSubstr("1 of 2 runs replayed exactly"), Not(HasSubstr("mismatch"))));
  EXPECT_EQ(run_fvslab({"replay", lab.out(), "--strict"}).status, 1);
}

}  // namespace
}  // namespace fvslab
