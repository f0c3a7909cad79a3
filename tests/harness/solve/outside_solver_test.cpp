#include <fmt/format.h>

#include <csignal>

#include "records/journal.hpp"
#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

class OutsideSolver : public testing::Test {
 protected:
  OutsideSolver() {
    create_folder(lab / "scratch");
    lab.write("cycle.gr", "3 3 0\n2\n3\n1\n");
  }

  /// The folder's name marks the program's processes.
  std::string config(const std::string& way, const std::string& limits) const {
    return fmt::format(
        R"({{"instances": ["cycle.gr"], "limits": {{{}}}, "solvers": [{{"command": ["{}", "{}", "{}"]}}]}})",
        limits, built("misbehave").string(), way, lab.path().string());
  }

  RunRecord record_of(const std::string& way,
                      const std::string& limits = R"("cpu_seconds": 0.2, "wall_seconds": 100)") {
    remove_all(lab.out());
    const int status = lab.run(config(way, limits)).status;
    RunRecord last;
    read_journal(lab.out(), [&](RunRecord&& record, const Provenance&) { last = record; });
    EXPECT_EQ(status, last.valid() ? 0 : 1) << way;
    EXPECT_TRUE(nothing_is_left()) << way;
    return last;
  }

  bool nothing_is_left() const { return lab.process_count() == 0 && is_empty(lab / "scratch"); }

  Lab lab;
  ScopedVariable scratch{"TMPDIR", lab / "scratch"};
};

TEST_F(OutsideSolver, EachFailureHasItsOwnOutcome) {
  const std::map<std::string, Outcome> expected = {{"right", Outcome::kValid},
                                                   {"escape", Outcome::kValid},
                                                   {"crash", Outcome::kCrashed},
                                                   {"fail", Outcome::kCrashed},
                                                   {"hang", Outcome::kNoAnswer},
                                                   {"silent", Outcome::kNoAnswer},
                                                   {"babble", Outcome::kUnreadableAnswer},
                                                   {"wrong", Outcome::kInvalidSolution},
                                                   {"twice", Outcome::kInvalidSolution}};
  for (const auto& [way, outcome] : expected)
    EXPECT_EQ(to_string(record_of(way).outcome), to_string(outcome)) << way;
  EXPECT_EQ(record_of("deaf", R"("cpu_seconds": 0.05, "grace_seconds": 0.1)").outcome,
            Outcome::kKilled);
  EXPECT_THAT(csv_column(lab.out() / "summary.csv", "failures"), ElementsAre("1 killed"));
  EXPECT_THAT(csv_column(lab.out() / "summary.csv", "mean"), ElementsAre(""));
}

TEST_F(OutsideSolver, AMissingAnswerNamesTheLimitIfThatEndedTheRun) {
  EXPECT_THAT(record_of("hang").error, HasSubstr("at its time limit"));
  EXPECT_EQ(record_of("silent").error, "the program printed no answer");
}

TEST_F(OutsideSolver, TheCpuLimitCoversThreadsAndChildren) {
  for (const char* way : {"anytime", "threads", "child"}) {
    const RunRecord record = record_of(way);
    EXPECT_EQ(record.stop, Stop::kCpuLimit) << way;
    EXPECT_EQ(record.size, 1) << way;
    EXPECT_GE(record.cpu_seconds, 0.2) << way;
  }
}

TEST_F(OutsideSolver, TheMemoryLimitCoversChildren) {
  for (const char* way : {"eat", "eat-together"}) {
    EXPECT_EQ(record_of(way, R"("memory_mb": 150, "wall_seconds": 60)").outcome,
              Outcome::kOutOfMemory)
        << way;
  }
}

TEST_F(OutsideSolver, TheCpuLimitCoversChildrenThatNobodyWaitsFor) {
  for (const char* way : {"ignore-children", "disown-children"}) {
    const RunRecord record = record_of(way, R"("cpu_seconds": 0.3, "wall_seconds": 100)");
    EXPECT_EQ(record.stop, Stop::kCpuLimit) << way;
    EXPECT_EQ(record.size, 1) << way;
  }
}

TEST_F(OutsideSolver, NoChildsTimeIsCountedTwice) {
  // Each uses 0.4 s in its children.
  for (const char* way : {"ignore-few-children", "wait-for-few-children"}) {
    const RunRecord record = record_of(way, "");
    EXPECT_GT(record.cpu_seconds, 0.1) << way;
    EXPECT_LT(record.cpu_seconds, 0.75) << way;
  }
}

TEST_F(OutsideSolver, MemoryThatWorkersShareCountsOnce) {
  for (const char* way : {"share", "share-by-vfork"}) {
    const RunRecord record = record_of(way, R"("memory_mb": 165, "wall_seconds": 100)");
    EXPECT_EQ(record.size, 1) << way << record.peak_memory_mb;
    EXPECT_GT(record.peak_memory_mb, 100) << way;
  }
}

TEST_F(OutsideSolver, AMainThatHandlesTheSignalGetsItBeforeItsWorkers) {
  for (const char* way : {"drive", "drive-by-sigwait", "pool", "leave-pool"}) {
    const RunRecord record = record_of(way);
    EXPECT_EQ(record.stop, Stop::kCpuLimit) << way;
    EXPECT_EQ(record.size, 1) << way << record.error;
  }
}

TEST_F(OutsideSolver, TheWallLimitWakesASleeper) {
  EXPECT_EQ(record_of("sleep", R"("cpu_seconds": 100, "wall_seconds": 0.5)").stop,
            Stop::kWallLimit);
}

TEST_F(OutsideSolver, CpuTimeAfterTheSignalIsShown) {
  EXPECT_GE(record_of("late").cpu_after_signal, 0.29);
  EXPECT_THAT(read_text(lab.out() / "tables/summary.md"), HasSubstr("of CPU after the signal"));
}

TEST_F(OutsideSolver, OutputIsCappedAndTheEndOfStderrIsKept) {
  EXPECT_EQ(record_of("flood", "").stop, Stop::kOutputLimit);
  const RunRecord chatty = record_of("chatty", "");
  EXPECT_EQ(chatty.size, 1);
  EXPECT_THAT(chatty.stderr_tail, testing::EndsWith("last words\n"));
  EXPECT_LE(chatty.stderr_tail.size(), 2000);
  record_of("crash");
  EXPECT_THAT(run_fvslab({"status", lab.out()}).out,
              AllOf(HasSubstr("1 failed"), HasSubstr("last words")));
}

TEST_F(OutsideSolver, NothingOutlivesAHarnessThatIsKilled) {
  for (const int signal : {SIGINT, SIGKILL}) {
    Process run(lab.command(config("escape-and-wait", "")));
    // The harness, its server, the supervisor, the program and the one that escaped.
    ASSERT_TRUE(eventually([&] { return lab.process_count() >= 5; }));
    EXPECT_THAT(run_fvslab({"status", lab.out()}).out, HasSubstr("running"));
    run.stop_with(signal);
    EXPECT_TRUE(eventually([&] { return lab.process_count() == 0; }));
    EXPECT_EQ(lab.journal_length(), 0);
  }
  EXPECT_TRUE(nothing_is_left());
}

TEST_F(OutsideSolver, ArgumentsStayTextAndGetTheirPlaceholders) {
  lab.write("echo.sh", "cmp -s - \"$1\" || exit; shift; printf '[%s]' \"$@\" >&2; echo 1");
  lab.run(R"json({"instances": ["cycle.gr"], "limits": {"cpu_seconds": 2.5}, "solvers": [{
      "command": ["sh", "echo.sh", "{graph}", "-s{seed}", "{time_limit}", "{{a}} $(b); *", "{k}"],
      "sweep": {"k": ["x y"]}}]})json");
  ASSERT_THAT(lab.runs("label"), ElementsAre("sh k=x y"));
  read_journal(lab.out(), [](RunRecord&& record, const Provenance&) {
    EXPECT_EQ(record.stderr_tail, fmt::format("[-s{}][2.5][{{a}} $(b); *][x y]", record.seed));
  });
}

TEST_F(OutsideSolver, ABadCommandIsRefusedBeforeAnyRun) {
  const std::map<std::string, std::string> faults = {
      {R"(["./missing"])", "missing does not exist"},
      {R"(["./cycle.gr"])", "may not be run"},
      {R"(["no-such-solver"])", "is not on the PATH"},
      {R"(["sh", "{sede}"])", "did you mean 'seed'?"},
      {R"(["sh"], "sweep": {"k": [1]})", "does not use the parameter k"},
      {R"(["sh"], "limits": {"work": 5})", "a command does not count work"}};
  for (const auto& [command, message] : faults) {
    EXPECT_THAT(
        lab.run(R"({"instances": ["cycle.gr"], "solvers": [{"command": )" + command + "}]}").err,
        HasSubstr(message));
    EXPECT_FALSE(exists(lab.out()));
  }
}

TEST_F(OutsideSolver, RetryRepeatsOnlyFailedRunsAndAChangedProgramIsNoticed) {
  constexpr std::string_view kScripted =
      R"({"instances": ["cycle.gr"], "runs": 4, "solvers": [{"command": ["sh", "s.sh", "{seed}"]}]})";
  lab.write("s.sh", R"sh([ $(($1 % 2)) = 0 ] || [ -e "$(dirname "$0")/mended" ] && echo 1)sh");
  EXPECT_EQ(lab.run(kScripted).status, 1);
  lab.write("mended", "");
  EXPECT_EQ(lab.run(kScripted).status, 1);
  EXPECT_EQ(lab.run(kScripted, {"--retry-failed"}).status, 0);
  EXPECT_EQ(lab.journal_length(), 6);
  EXPECT_THAT(run_fvslab({"replay", lab.out()}).out,
              HasSubstr("cannot replay 4 runs of sh: an outside program"));

  lab.write("s.sh", "echo 2");
  EXPECT_THAT(lab.run(kScripted, {"--runs", "5"}).err, HasSubstr("another build"));
}

TEST(Examples, ThePythonSolverRuns) {
  const Lab lab;
  const Finished run = run_fvslab({"run", source_folder() / "examples/outside-solver.json", "--out",
                                   lab.out(), "--only", "P100-200", "--runs", "1"});
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_LT(std::stoi(lab.runs("size").at(1)), 100);
}

TEST(Examples, ThePluginRunsAndReplays) {
  const Lab lab;
  const Finished run = lab.run(fmt::format(
      R"({{"plugins": ["{}"], "instances": ["torus/9"], "limits": {{"cpu_seconds": 0.01}},
      "solvers": [{{"solver": "random-order", "params": {{"restarts": 1e9}}}}]}})",
      built("random_order.so").string()));
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(run_fvslab({"replay", lab.out()}).out, HasSubstr("see --plugin"));
  EXPECT_THAT(run_fvslab({"replay", lab.out(), "--plugin", built("random_order.so")}).out,
              HasSubstr("1 of 1 run replayed exactly"));
}

TEST(Plugin, AWrongApiVersionIsRefused) {
  const Finished refused = run_fvslab({"solvers", "--plugin", built("future_plugin.so")});
  EXPECT_EQ(refused.status, 2);
  EXPECT_THAT(
      refused.err,
      HasSubstr("future_plugin.so: it was built for plugin API 2, but this fvslab has API 1"));
}

}  // namespace
}  // namespace fvslab
