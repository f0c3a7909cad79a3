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
  std::vector<Words> faults = {{"env", "TMPDIR=" + (lab / "gone").string()}};
  for (int files = 8; files < 16; ++files)
    faults.push_back({"prlimit", fmt::format("-n{}", files)});
  for (Words words : faults) {
    remove_all(lab.out());
    std::ranges::copy(lab.command(text, {"--jobs", "1"}), std::back_inserter(words));
    const Finished hindered = Process(words).wait();
    EXPECT_EQ(lab.run(text).status, 0) << words[1] << hindered.err;
  }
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
