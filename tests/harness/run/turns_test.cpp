#include <fmt/ranges.h>

#include "tests/helpers/script_lab.hpp"

namespace fvslab {
namespace {

class Rivals : public ScriptLab {
 protected:
  /// The labels in the order in which their runs started.
  std::string order_of(int runs, Words options = {}) const {
    const ScopedVariable log("STARTED", lab.write("started", ""));
    script("s.sh", R"(printf $1 >> "$STARTED"; seq 4)");
    options.insert(options.end(), {"--jobs", "1"});
    lab.run(fmt::format(R"({{"instances": ["ring.gr", "torus/2"], "runs": {}, "solvers": [{{
        "command": ["./s.sh", "{{as}}"], "sweep": {{"as": ["a", "b", "c"]}}}}]}})",
                        runs),
            options);
    return read_bytes(lab / "started");
  }
};

TEST_F(Rivals, TakeTurnsOnEachGraphAndRowsKeepTheirOrder) {
  EXPECT_EQ(order_of(2), "abcabcabcabc");
  const Words rows = lab.runs("param_as");
  EXPECT_EQ(fmt::format("{}", fmt::join(rows, "")), "aabbccaabbcc");
  EXPECT_EQ(order_of(4), "abcabcabcabc");
  EXPECT_EQ(lab.journal_length(), 24);
}

TEST_F(Rivals, TakeTurnsWithinAShard) {
  EXPECT_EQ(order_of(3, {"--shard", "1/2"}), "abcacabcb");
  EXPECT_EQ(order_of(3, {"--shard", "2/2"}), "abcbabcac");
  EXPECT_EQ(lab.journal_length(), 18);
}

using Workflow = ScriptLab;

// GitHub runs a step under `sh -e`.
TEST_F(Workflow, ReachesItsGateAlthoughARunFailed) {
  const std::string page = read_text(source_folder() / "docs/paper.md");
  const std::size_t start = page.find('\n', page.find("- run: |"));
  lab.write("step", page.substr(start, page.find("```", start) - start));
  const auto step_with = [&](const char* old_program, const char* new_program) {
    for (const auto& [side, program] : {std::pair("old", old_program), {"new", new_program}}) {
      lab.write(Path(side) / "experiment.json",
                fmt::format(R"({{"instances": ["torus/3", "torus/4"], "solvers": [
                    {{"label": "mine", "command": ["sh", "-c", "read n m; {}", "{{seed}}"]}}]}})",
                            program));
    }
    for (const char* name : {"before", "after", "summary"}) remove_all(lab / name);
    return Process({"env", "-C", lab.path(), "GITHUB_STEP_SUMMARY=summary",
                    fmt::format("PATH={}:{}", built("").string(), std::getenv("PATH")), "sh", "-e",
                    "step"})
        .wait()
        .status;
  };
  const char* failing = "[ $n = 16 ] && seq $n";
  step_with(failing, "seq $n");
  EXPECT_THAT(read_text(lab / "summary"), HasSubstr("The gate"));
  EXPECT_EQ(step_with("seq $n", failing), 1);
  EXPECT_THAT(read_text(lab / "summary"), HasSubstr("failed"));
}

}  // namespace
}  // namespace fvslab
