#include "tests/helpers/script_lab.hpp"

namespace fvslab {
namespace {

class ExactEntry : public ScriptLab {
 protected:
  static constexpr const char* kSoon = R"("limits": {"cpu_seconds": 0.1, "grace_seconds": 0.3})";

  /// The script has {progress} as $1.
  RunRecord record_of(const std::string& body, const std::string& rest = "") {
    return record_of_script(body, kEntry, rest);
  }

  static std::string with_claiming_plugin() {
    return fmt::format(R"("plugins": ["{}"])", built("claiming_plugin.so").string());
  }

  static constexpr const char* kEntry = R"("command": ["./s.sh", "{progress}"], "exact": true)";
};

TEST_F(ExactEntry, AnAnswerBeforeTheLimitClaimsToBeOptimal) {
  const RunRecord record = record_of("echo 2");
  EXPECT_EQ(record.stop, Stop::kOptimal);
  EXPECT_EQ(record.lower_bound, 1);
  EXPECT_FALSE(record.start_seconds);
  EXPECT_EQ(last_run.status, 0);
  EXPECT_FALSE(record_of_entry(R"("command": ["./s.sh"])").lower_bound);
  EXPECT_THAT(lab.run(config(R"("command": ["./s.sh"], "exact": true)")).err,
              HasSubstr("was not exact"));
}

TEST_F(ExactEntry, NoOtherAnswerDoes) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"trap 'exit 0' TERM; seq 2; while :; do :; done", R"("limits": {"cpu_seconds": 0.1})"},
      {"seq 2; exit 124", ""},
      {"echo 1 >> \"$1\"; seq 2", ""},
      {"trap 'seq 2; exit 0' TERM; echo 2 >> \"$1\"; sleep 60 & wait", R"("target": 2)"}};
  for (const auto& [body, rest] : cases) {
    const RunRecord record = record_of(body, rest);
    EXPECT_EQ(record.size, 2) << body;
    EXPECT_NE(record.stop, Stop::kOptimal) << body;
    EXPECT_FALSE(record.lower_bound) << body;
  }
  EXPECT_FALSE(record_of("echo 1", R"("limits": {"cpu_seconds": 1e-6})").lower_bound);
}

TEST_F(ExactEntry, RunningOutIsUnsolvedAndKeepsTheBound) {
  lab.write("ring.gr", "4 4 0\n2\n1\n4\n3\n");
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"while :; do :; done", kSoon},
      {"echo 1; while :; do :; done", kSoon},  // Half an answer.
      {"trap '' TERM; while :; do :; done", kSoon},
      {"exit 124", ""},
      {"echo \"terminate called after throwing 'std::bad_alloc'\" >&2; kill -ABRT $$", ""},
      {fmt::format("exec '{}' eat", built("misbehave").string()),
       R"("limits": {"memory_mb": 50})"}};
  for (const auto& [body, rest] : cases) {
    const RunRecord record = record_of("printf 'bound 1\\r\\nbound 0\\n' >> \"$1\"; " + body, rest);
    EXPECT_EQ(to_string(record.outcome), "unsolved") << body;
    EXPECT_EQ(record.lower_bound, 1) << body;
    EXPECT_EQ(last_run.status, 0) << body;
  }
  EXPECT_EQ(lab.run(config(kEntry, cases.back().second), {"--retry-failed"}).status, 0);
  EXPECT_EQ(lab.journal_length(), 1);
}

TEST_F(ExactEntry, AFaultIsStillAFailure) {
  const std::map<std::string, std::string> outcomes = {{"kill -SEGV $$", "crashed"},
                                                       {"echo 1; exit 3", "crashed"},
                                                       {"true", "no_answer"},
                                                       {"echo 7", "invalid_solution"}};
  for (const auto& [body, outcome] : outcomes) {
    const RunRecord record = record_of(body);
    EXPECT_EQ(to_string(record.outcome), outcome) << body;
    EXPECT_FALSE(record.lower_bound) << body;
    EXPECT_EQ(last_run.status, 1) << body;
  }
}

TEST_F(ExactEntry, ABoundAboveItsOwnSolutionStaysInTheRecord) {
  const RunRecord record = record_of("echo bound 3 >> \"$1\"; echo 1");
  EXPECT_EQ(record.size, 1);
  EXPECT_EQ(record.lower_bound, 3);
  EXPECT_EQ(last_run.status, 1);
  EXPECT_THAT(record_of("echo bound 0.5 >> \"$1\"; echo 1").progress_fault, HasSubstr("bound 0.5"));
}

TEST_F(ExactEntry, ARegisteredSolverClaimsLikewiseAndHasItsStartTimed) {
  const std::string claim = R"("solver": "claim", "exact": true)";
  const RunRecord record = record_of_entry(claim, with_claiming_plugin());
  EXPECT_EQ(record.stop, Stop::kOptimal);
  EXPECT_EQ(record.lower_bound, 4);
  EXPECT_GT(record.start_seconds, 0);
  EXPECT_FALSE(record_of_entry(R"("solver": "claim")", with_claiming_plugin()).start_seconds);
  EXPECT_FALSE(
      record_of_entry(R"("solver": "sa-fvsp", "exact": true, "limits": {"work": 3})").lower_bound);
  EXPECT_GT(record_of_entry(R"("solver": "exact")").start_seconds, 0);
  EXPECT_THAT(run_afresh(R"("solver": "exact", "exact": false)").err, HasSubstr("always exact"));
}

}  // namespace
}  // namespace fvslab
