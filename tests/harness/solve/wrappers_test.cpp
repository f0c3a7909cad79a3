#include <array>

#include "records/journal.hpp"
#include "tests/helpers/script_lab.hpp"

namespace fvslab {
namespace {

using Wrappers = ScriptLab;
using Blame = ScriptLab;
using Curves = ScriptLab;

constexpr const char* kShortLimit = R"("limits": {"cpu_seconds": 0.15, "wall_seconds": 60})";

TEST_F(Wrappers, DeliverTheAnswerAtTheLimit) {
  script("real.sh", "trap 'sleep 0.05; echo 1; exit' TERM; while :; do :; done");
  for (const char* body :
       {"timeout 600 ./real.sh; exit", "./real.sh | cat", "cat | ./real.sh | tee log | grep .",
        "./real.sh > answer; cat answer", "a=$(./real.sh); echo $a", "setsid -w ./real.sh; exit",
        "./real.sh | sort -n", "mkfifo f; ./real.sh > f & cat f",
        R"(exec bash -c 'trap "rm o" EXIT; ./real.sh > o; cat o')",
        "trap 'cat kept' TERM; ./real.sh > kept",
        "trap '' TERM; env --default-signal ./real.sh; exit",
        "trap 'kill $!; wait' TERM; ./real.sh & wait", "trap exit TERM; ./real.sh & wait",
        "timeout 600 sh -c './real.sh | cat'; exit",
        "exec bash -c './real.sh > >(sleep 0.1; cat)'"}) {
    script("wrapper.sh", body);
    const Finished run = run_afresh(R"("command": ["./wrapper.sh"])", kShortLimit);
    EXPECT_EQ(run.status, 0) << body << run.err;
    EXPECT_THAT(lab.runs("stop"), ElementsAre("cpu_limit")) << body;
  }
}

TEST_F(Wrappers, OneThatGoesOnAfterItsSolverIsToldToStopToo) {
  script("wrapper.sh", "echo 1; while :; do sleep 100; done");
  run_afresh(R"("command": ["./wrapper.sh"])",
             R"("limits": {"wall_seconds": 0.5, "grace_seconds": 2})");
  EXPECT_THAT(lab.runs("outcome"), ElementsAre("valid"));
}

TEST_F(Wrappers, OneThatPassesTheSignalOnIsTheOnlyOneToDoSo) {
  script("real.sh", "trap 'echo 1; told=1' TERM; until [ $told ]; do :; done; sleep 0.3");
  script("wrapper.sh", "trap 'kill $!; wait; exit' TERM; ./real.sh & wait");
  EXPECT_EQ(run_afresh(R"("command": ["./wrapper.sh"])", kShortLimit).status, 0);
}

TEST_F(Wrappers, AnAnswerUnderTheUsersOwnTimeoutCounts) {
  // The timer starts once the answer is out, however slow the machine.
  script("late.sh", "echo 1; exec timeout \"$@\" 0.05 sleep 100");
  EXPECT_EQ(run_afresh(R"("command": ["./late.sh"])").status, 0);
  EXPECT_THAT(lab.runs("size"), ElementsAre("1"));
  for (const char* entry : {R"("command": ["timeout", "0.05", "sleep", "100"])",
                            R"("command": ["./late.sh", "-sKILL"])",
                            R"("command": ["./late.sh", "--preserve-status"])"}) {
    EXPECT_EQ(run_afresh(entry).status, 1) << entry;
    EXPECT_THAT(lab.runs("error"), ElementsAre(HasSubstr("`timeout`"))) << entry;
  }
}

TEST_F(Wrappers, AnAnswerThatCountsFromZeroGetsAHint) {
  run_afresh(R"("command": ["echo", "0"])");
  EXPECT_THAT(lab.runs("error"),
              ElementsAre(AllOf(HasSubstr("vertex 0"), HasSubstr("count from 0"))));
  lab.write("ring.gr", "2 1 0\n\n2\n");
  run_afresh(R"("command": ["echo", "1"])");
  EXPECT_THAT(lab.runs("error"), ElementsAre(HasSubstr("count from 0")));
}

TEST_F(Blame, AFaultOfTheMachineLeavesTheRunsToDo) {
  const std::string text = R"({"instances": ["gnm/9000-30000-1"], "runs": 2,
                               "solvers": [{"command": ["seq", "9000"]}]})";
  create_folder(lab / "scratch");
  const ScopedVariable scratch("TMPDIR", lab / "scratch");
  std::vector<Words> faults = {{"env", "TMPDIR=" + (lab / "gone").string()}};
  for (int files = 8; files < 16; ++files)
    faults.push_back({"prlimit", fmt::format("-n{}", files)});
  for (Words words : faults) {
    remove_all(lab.out());
    std::ranges::copy(lab.command(text, {"--jobs", "1"}), std::back_inserter(words));
    const Finished hindered = Process(words).wait();
    EXPECT_EQ(lab.run(text).status, 0) << words[1] << hindered.err;
  }
  EXPECT_TRUE(is_empty(lab / "scratch"));
}

TEST_F(Blame, ASoftLimitOfTheShellIsLifted) {
  script("s.sh",
         "[ $(ulimit -St) = $(ulimit -Ht) ] && [ $(ulimit -Sf) = $(ulimit -Hf) ] && "
         "[ $(ulimit -Ss) = 8192 ] && echo 1");
  Words words = lab.command(config(R"("command": ["./s.sh"])"));
  words.insert(words.begin(), {"prlimit", "--cpu=50:", "--fsize=9000000:", "--stack=2000000:"});
  EXPECT_EQ(Process(words).wait().status, 0);
}

TEST_F(Blame, AHardLimitOfTheShellLeavesTheRunToDo) {
  script("spin.sh", "echo 1; while :; do :; done");
  const std::vector<std::array<std::string, 3>> cases = {
      {"--cpu=2", R"("solver": "sa-fvsp", "params": {"max_fail": 0, "frozen_after": 1000000000})",
       "ulimit -t"},
      {"--cpu=2", R"("command": ["sh", "-c", "./spin.sh | cat"])", "ulimit -t"},
      {"--fsize=9000000", R"("command": ["sh", "-c", "head -c 9999999 /dev/zero > f && echo 1"])",
       "ulimit -f"}};
  lab.write("ring.gr", run_fvslab({"convert", "pardalos/P50-500", "-", "--to", "pace"}).out);
  for (const auto& [limit, entry, message] : cases) {
    remove_all(lab.out());
    Words words = lab.command(config(entry, R"("limits": {"cpu_seconds": 60})"));
    words.insert(words.begin(), {"prlimit", limit});
    const Finished stopped = Process(words).wait();
    EXPECT_EQ(stopped.status, 2) << entry;
    EXPECT_THAT(stopped.err, HasSubstr(message)) << entry;
    EXPECT_EQ(lab.journal_length(), 0) << entry;
  }
}

TEST_F(Blame, AHardLimitThatWasNotNearExcusesNoCrash) {
  Words words = lab.command(config(R"("command": ["false"])", R"("limits": {"cpu_seconds": 600})"));
  words.insert(words.begin(), {"prlimit", "--cpu=100"});
  EXPECT_EQ(Process(words).wait().status, 1);
  EXPECT_THAT(lab.runs("outcome"), ElementsAre("crashed"));
}

TEST_F(Blame, AFullScratchDiskIsNotTheSolversCrash) {
  NEED_ALL_TOOLS();
  create_folder(lab / "small");
  script("s.sh", "head -c 100000 /dev/zero > notes && echo 1");
  Words words = {"unshare",
                 "-rm",
                 "sh",
                 "-c",
                 R"(mount -t tmpfs -o size=64k none "$0" && TMPDIR=$0 exec "$@")",
                 lab / "small"};
  std::ranges::copy(lab.command(config(R"("command": ["./s.sh"])")), std::back_inserter(words));
  EXPECT_THAT(Process(words).wait().err, HasSubstr("no space is left"));
  EXPECT_EQ(lab.journal_length(), 0);
}

TEST_F(Blame, AProgramThatCannotStartStopsTheExperiment) {
  permissions(lab.write("s.sh", "#!/bin/sh\r\necho 1\r\n"), std::filesystem::perms::owner_all);
  const Finished stopped = run_afresh(R"("command": ["./s.sh"])");
  EXPECT_EQ(stopped.status, 2);
  EXPECT_THAT(stopped.err, HasSubstr("check its #! line"));
}

TEST_F(Blame, ASuspendedRunIsRepeated) {
  setenv("HERE", lab.path().c_str(), 1);
  script("s.sh", R"([ -e "$HERE/once" ] && exec echo 1; touch "$HERE/once"
                    kill -STOP $PPID; sleep 0.3; kill -CONT $PPID; seq 4)");
  EXPECT_THAT(run_afresh(R"("command": ["./s.sh"])").err, HasSubstr("it was suspended"));
  EXPECT_THAT(lab.runs("size"), ElementsAre("1"));
}

TEST_F(Blame, ARunThatLackedItsTimeIsFlaggedEverywhere) {
  script("s.sh", "echo 1; exec sleep 100");
  run_afresh(R"("command": ["./s.sh"])", R"("limits": {"cpu_seconds": 50, "wall_seconds": 0.5})");
  for (const char* file : {"runs.csv", "summary.csv", "tables/scores.csv", "tables/scores.tex"})
    EXPECT_THAT(read_text(lab.out() / file), HasSubstr("wall clock cut 1 run short")) << file;
  EXPECT_THAT(run_fvslab({"compare", lab.out(), lab.out()}).out, HasSubstr("did not get its"));
}

constexpr const char* kCurve = R"("figures": [{"id": "c", "kind": "convergence"}])";

TEST_F(Curves, FollowTheProgramsOwnWord) {
  script("s.sh", R"(printf '3\n2\n3\n' >> "$1"; sleep 0.1; echo 1)");
  run_afresh(R"("command": ["./s.sh", "{progress}"])", kCurve);
  EXPECT_THAT(lab.runs("curve"), ElementsAre("self_reported"));
  read_journal(lab.out(), [](RunRecord&& record, const Provenance&) {
    ASSERT_GE(record.trace.size(), 2);
    EXPECT_EQ(record.trace[record.trace.size() - 2].size, 2);
    EXPECT_EQ(record.trace.back().size, 1);
  });
  EXPECT_THAT(csv_column(lab.out() / "figures/c.csv", "max"), Not(testing::Contains("4")));
  EXPECT_THAT(read_text(lab.out() / "figures/c.md"), HasSubstr("the program's own word"));
}

TEST_F(Curves, AreOnePointWithoutIt) {
  run_afresh(R"("command": ["echo", "1"])", kCurve);
  EXPECT_THAT(csv_column(lab.out() / "figures/c.csv", "median"), ElementsAre("1"));
  EXPECT_THAT(read_text(lab.out() / "figures/c.md"), HasSubstr("only the answer was observed"));
}

TEST_F(Curves, DropAWordThatTheAnswerContradicts) {
  for (const char* line : {"1", "5", "size=2"}) {
    script("s.sh", fmt::format(R"(echo {} >> "$1"; seq 2)", line));
    EXPECT_THAT(run_afresh(R"("command": ["./s.sh", "{progress}"])").out, HasSubstr("is left"));
    EXPECT_THAT(lab.runs("curve"), ElementsAre("contradicted")) << line;
  }
}

TEST_F(Curves, AReportedTargetEndsTheRun) {
  script("s.sh", R"(trap 'echo 1; exit' TERM; echo 1 >> "$1"; while :; do :; done)");
  run_afresh(R"("command": ["./s.sh", "{progress}"])", R"("target": 1)");
  EXPECT_THAT(lab.runs("stop"), ElementsAre("target"));
}

}  // namespace
}  // namespace fvslab
