#include <set>

#include "records/experiment.hpp"
#include "tests/helpers/script_lab.hpp"

namespace fvslab {
namespace {

/// Vertices 1 and 2 have loops, and 3 to 5 are a cycle, which the rule sl leaves.
class BehindReductions : public ScriptLab {
 protected:
  BehindReductions() { lab.write("ring.gr", "5 5 0\n1\n2\n4\n5\n3\n"); }

  /// The script has {progress} as $1.
  RunRecord record_of(const std::string& body, const std::string& rules = "sl",
                      const std::string& rest = R"("runs": 1)") {
    return record_of_script(
        body,
        fmt::format(R"("command": ["./s.sh", "{{progress}}"], "exact": true, "reductions": "{}")",
                    rules),
        fmt::format(R"("plugins": ["{}"], {})", built("rules_plugin.so").string(), rest));
  }
};

TEST_F(BehindReductions, TheProgramGetsTheKernelAndAllThatItSaysIsLifted) {
  const RunRecord record =
      record_of(R"(head -n 1 >&2; printf '1\nbound 1\n' >> "$1"; echo 3; exit 124)");
  EXPECT_EQ(record.stderr_tail, "3 3 0\n");
  EXPECT_EQ(record.solution, "1\n2\n5\n");
  EXPECT_EQ(record.lower_bound, 3);
  ASSERT_TRUE(record.kernel);
  EXPECT_EQ(record.kernel->vertices, 3);
  EXPECT_EQ(record.kernel->arcs, 3);
  EXPECT_TRUE(record.has_progress);
  EXPECT_GT(record.start_seconds, 0);
  EXPECT_EQ(record.seconds_to_reach(2), std::nullopt);
  EXPECT_GE(record.seconds_to_reach(3), record.kernel->cpu_seconds);

  EXPECT_EQ(record_of("echo bound 1 >> \"$1\"; exit 124").lower_bound, 3);
}

TEST_F(BehindReductions, ATargetIsForTheWholeGraph) {
  const std::string body = R"(trap 'seq 2; exit' TERM; echo 2 >> "$1"; sleep $WAIT & wait; echo 1)";
  EXPECT_EQ(record_of("WAIT=60; " + body, "sl", R"("target": 4)").stop, Stop::kTarget);
  EXPECT_EQ(record_of("WAIT=0.2; " + body, "sl", R"("target": 3)").size, 3);
}

TEST_F(BehindReductions, AnEmptyKernelNeedsNoProgram) {
  const RunRecord record = record_of("exit 9", "all");
  EXPECT_EQ(record.size, 3);
  EXPECT_EQ(record.stop, Stop::kOptimal);
  EXPECT_EQ(record.kernel.value().vertices, 0);
}

TEST_F(BehindReductions, AWrongAnswerForTheKernelFails) {
  EXPECT_EQ(record_of("echo 5").outcome, Outcome::kInvalidSolution);
  EXPECT_THAT(record_of("echo 1", "stretch").error, HasSubstr("of the kernel"));
}

TEST_F(BehindReductions, AnOwnRuleIsLiftedAndItsFaultsCostOneRun) {
  // The kernel is larger than the graph, and needs five vertices.
  EXPECT_EQ(record_of("exec '" FVSLAB_PROGRAM "' solve --solver exact", "stretch").size, 3);
  lab.write("ring.gr", "3 4 0\n2\n1 3\n2\n");
  EXPECT_THAT(record_of("echo 1", "crashes").error, HasSubstr("a reduction rule died"));
  EXPECT_THAT(record_of("echo 1", "throws").error, HasSubstr("no luck"));

  const RunRecord slow = record_of("exit 9", "polls", R"("limits": {"cpu_seconds": 0.02})");
  EXPECT_EQ(slow.stop, Stop::kCpuLimit);
  EXPECT_GE(slow.cpu_seconds, 0.02);
  EXPECT_TRUE(slow.kernel.value().was_stopped);
  EXPECT_FALSE(slow.lower_bound);
}

TEST_F(BehindReductions, AnOwnRulesFileIsPartOfTheRun) {
  const std::string library = read_bytes(built("rules_plugin.so"));
  script("s.sh", "exit 9");
  for (const std::string program : {R"("solver": "sa-fvsp")", R"("command": ["./s.sh"])"}) {
    std::set<std::string> keys;
    for (const char* edit : {"", " "}) {
      lab.write("rules.so", library + edit);
      run_afresh(program + R"(, "reductions": ["all", "fold-path"])", R"("plugins": ["rules.so"])");
      keys.insert(last_record().key);
    }
    EXPECT_EQ(keys.size(), 2) << program;
    EXPECT_TRUE(read_experiment(lab.out()).entries.at(0).files.contains(lab / "rules.so"));
  }
}

TEST_F(BehindReductions, RulesRunAloneAndWithEachLeftOut) {
  const Finished run = lab.run(R"({"instances": ["ring.gr"],
      "solvers": [{"reductions": ["sl", "in1"], "leave_out": "each"}]})");
  EXPECT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(lab.runs("label"), ElementsAre("sl+in1", "sl+in1 without sl", "sl+in1 without in1"));
  EXPECT_THAT(lab.runs("kernel_vertices"), ElementsAre("0", "3", "3"));
  EXPECT_THAT(run_fvslab({"replay", lab.out()}).out, HasSubstr("3 of 3 runs replayed exactly"));

  const std::map<std::string, std::string> faults = {
      {R"("reductions": "none")", "at least one rule"},
      {R"("reductions": "zhang2024", "leave_out": "crown")", "is not among"},
      {R"("reductions": "pie", "leave_out": "each")", "no rule is left"},
      {R"("solver": "exact", "leave_out": "pie")", "has no \"reductions\""}};
  for (const auto& [entry, message] : faults)
    EXPECT_THAT(run_afresh(entry).err, HasSubstr(message));
}

}  // namespace
}  // namespace fvslab
