#include "tests/helpers/script_lab.hpp"

namespace fvslab {
namespace {

using ProgramFiles = ScriptLab;

TEST_F(ProgramFiles, APathInAnyFormWorksAndIsWatched) {
  script("first.sh", R"(p=${1#*=}; p=${p#-I}; p=${p#@}; p=${p%%:*}; [ -d $p ] && p=$p/n; cat $p)");
  for (const char* entry : {
           R"("command": ["./first.sh", "data"])",
           R"("command": ["./first.sh", "--in=data/n"])",
           R"("command": ["./first.sh", "-Idata"])",
           R"("command": ["./first.sh", "@./data/n"])",
           R"("command": ["./first.sh", "data/:other"])",
           R"("command": ["./first.sh", "data/*"])",
           R"("command": ["./first.sh", "{p}"], "params": {"p": "data/n"})",
           R"("command": ["./first.sh", "data/{p}"], "sweep": {"p": ["n"]})",
           R"("command": ["sh", "-c", "cat < data/n | cat"])",
           R"("command": ["sh", "-c", "cat $WHERE/n"], "env": {"WHERE": "data"})",
           R"("command": ["sh", "-c", "cat da\"\"ta/n"], "depends_on": ["**/n"])",
       }) {
    lab.write("data/n", "1");
    ASSERT_EQ(run_afresh(entry).status, 0) << entry;
    lab.write("data/n", "1\n2");
    lab.run(config(entry), {"--rebuilt", "rerun"});
    EXPECT_THAT(lab.runs("size"), ElementsAre("2")) << entry;
  }
}

TEST_F(ProgramFiles, APathAboveTheConfigWorks) {
  lab.write("data/n", "1");
  lab.write("deep/ring.gr", read_text(lab / "ring.gr"));
  const Path file = lab.write("deep/c.json", config(R"("command": ["sh", "-c", "cat ../data/n"])"));
  EXPECT_EQ(run_fvslab({"run", file, "--out", lab.out()}).status, 0);
}

TEST_F(ProgramFiles, ModulesAndWrappedScriptsAreFollowed) {
  lab.write("main.py", "from pkg.part import size\nprint(*range(1, size + 1), sep='\\n')");
  script("wrapper.sh", R"sh(exec python3 -B "$(dirname "$0")/main.py")sh");
  for (const char* entry :
       {R"("command": ["./wrapper.sh"])", R"("command": ["python3", "-B", "-m", "main"])"}) {
    lab.write("pkg/part.py", "size = 1");
    ASSERT_EQ(run_afresh(entry).status, 0) << entry;
    lab.write("pkg/part.py", "size = 3");
    lab.run(config(entry), {"--rebuilt", "rerun"});
    EXPECT_THAT(lab.runs("size"), ElementsAre("3")) << entry;
  }
}

TEST_F(ProgramFiles, AProgramInAFolderThatAWrapperEntersIsWatched) {
  script("wrapper.sh", "cd bin && ./a.out");
  for (const char* entry : {R"("command": ["./wrapper.sh"])",
                            R"("command": ["sh", "-c", "b*n/a.o?t"], "depends_on": "bin/")",
                            R"("command": ["sh", "-c", "cd b?n; ./a.out"])"}) {
    script("bin/a.out", "seq 1");
    ASSERT_EQ(run_afresh(entry).status, 0) << entry;
    script("bin/a.out", "seq 2");
    lab.run(config(entry), {"--rebuilt", "rerun"});
    EXPECT_THAT(lab.runs("size"), ElementsAre("2")) << entry;
  }
  script("wrapper.sh", "cat data.txt");
  run_afresh(R"("command": ["./wrapper.sh"])");
  EXPECT_THAT(lab.runs("error"), ElementsAre(HasSubstr("depends_on")));
}

TEST_F(ProgramFiles, ReusedRunsSayWhatWasChecked) {
  script("s.sh", "echo 1");
  run_afresh(R"("command": ["./s.sh"])");
  EXPECT_THAT(lab.run(config(R"("command": ["./s.sh"])")).err,
              HasSubstr("warning: reusing the runs of x; only these files were checked for "
                        "changes: s.sh"));
  EXPECT_THAT(lab.run(config(R"("command": ["./s.sh"], "env": {"A": 1})")).err,
              HasSubstr("had another env"));
}

TEST_F(ProgramFiles, CompareAndReportSayThatAFolderIsStale) {
  script("s.sh", "echo 1");
  run_afresh(R"("command": ["./s.sh"])", R"("runs": 8)");
  run_fvslab({"baseline", lab.out(), "--out", lab / "b.json"});
  EXPECT_THAT(read_text(lab / "b.json"), Not(HasSubstr(lab.path().filename())));
  const Words gate = {"compare", lab / "b.json", lab.out(), "--strict"};
  EXPECT_EQ(run_fvslab(gate).status, 0);
  EXPECT_THAT(run_fvslab(gate).out, HasSubstr("the very same runs"));
  script("s.sh", "seq 4");
  EXPECT_EQ(run_fvslab(gate).status, 1);
  EXPECT_THAT(run_fvslab({"report", lab.out()}).err,
              HasSubstr("not of the program as it is now: s.sh changed"));
  EXPECT_THAT(lab.run(config(R"("command": ["./s.sh"])", R"("runs": 8)")).err,
              testing::EndsWith("--rebuilt rerun repeats those\n"));
}

TEST_F(ProgramFiles, AChangeInTheMiddleStopsTheExperiment) {
  lab.write("data/n", "1");
  script("s.sh",
         R"([ -e "$HERE/once" ] && seq 3 > "$HERE/data/n"; touch "$HERE/once"; cat "$1/n")");
  setenv("HERE", lab.path().c_str(), 1);
  const Finished stopped = run_afresh(R"("command": ["./s.sh", "data"])", R"("runs": 3)");
  EXPECT_EQ(stopped.status, 2);
  EXPECT_THAT(stopped.err, AllOf(HasSubstr("data/n changed during the experiment"),
                                 HasSubstr("relative to the config")));
  EXPECT_EQ(lab.journal_length(), 1);

  lab.write("data/n", "1");
  EXPECT_EQ(run_afresh(R"("command": ["./s.sh", "data"], "depends_on": "!data")").status, 0);
}

TEST_F(ProgramFiles, WhatIsMissingIsRefusedBeforeAnyRun) {
  const std::map<std::string, std::string> faults = {
      {R"("command": ["python3", "-u", "gone.py"])", "gone.py does not exist"},
      {R"("command": ["env", "A=1", "sh", "gone"])", "gone does not exist"},
      {R"("command": ["python3 solver.py"])", R"(as in ["python3", "solver.py"])"},
      {R"("command": ["true"], "depends_on": ["lib/*.py"])", "matches no file"},
      {R"("command": ["true"], "env": {"A": "{sed}"})", "env.A"},
      {R"("solver": "sa-fvsp", "env": {})", "only a command takes this"}};
  for (const auto& [entry, message] : faults) {
    EXPECT_THAT(run_afresh(entry).err, HasSubstr(message));
    EXPECT_FALSE(exists(lab.out()));
  }
}

}  // namespace
}  // namespace fvslab
