#include <nlohmann/json.hpp>

#include "records/results.hpp"
#include "support/text.hpp"
#include "tests/helpers/script_lab.hpp"

namespace fvslab {
namespace {

/// Two labels with two runs each, on two graphs. The first record has size 3.
class Contradiction : public ScriptLab {
 protected:
  void SetUp() override {
    ASSERT_EQ(lab.run(kConfig, {"--jobs", "1"}).status, 0);
    journal = *std::filesystem::directory_iterator(lab.out() / "journal");
    honest = read_text(journal);
  }

  /// Merges `change` into the first record, and returns why the folder is then refused.
  std::string refusal_after(std::string_view change) const {
    const std::string_view line = split(honest, '\n').at(1);
    Json record = Json::parse(line);
    record.update(Json::parse(change));
    write_file(journal, honest);
    replace_in(journal, line, to_text(record));
    return error_of([&] { return Results(lab.out()); });
  }

  static constexpr std::string_view kConfig = R"({"instances": ["ring.gr", "gnm/3-2-1"], "runs": 2,
    "solvers": [{"label": "x", "command": ["seq", "3"]}, {"label": "y", "command": ["seq", "1", "3"]}]})";
  Path journal;
  std::string honest;
};

TEST_F(Contradiction, OfEachKindIsRefusedWithItsLineAndCause) {
  const std::pair<const char*, const char*> cases[] = {
      {R"({"size": 1})", "its size is 1, yet its solution has 3 lines"},
      {R"({"size": null})", "outcome is valid, yet it has no size"},
      {R"({"solution": "1\n2\n4\n"})", "solution_hash"},
      {R"({"solution": "1\n2\n3\n4"})", "ends within a line"},
      {R"({"solution_hash": ""})", "solution_hash"},
      {R"({"outcome": "crashed"})", "outcome is crashed, yet it has a size"},
      {R"({"outcome": "unsolved", "size": null})", "yet it has a solution"},
      {R"({"error": "it died"})", "both a size and an error"},
      {R"({"stop": "killed"})", "stop is killed"},
      {R"({"stop": "optimal"})", "stop is optimal"},
      {R"({"stop": "optimal", "lower_bound": 2})", "stop is optimal"},
      {R"({"stop": "target"})", "stop is target"},
      {R"({"trace": [[0, 0, 2]]})", "trace ends at 2"},
      {R"({"trace": [[0, 0, 1], [0, 0, 3]]})", "trace rises"},
      {R"({"trace": [[9, 0, 4], [0, 0, 3]]})", "trace goes back"},
      {R"({"trace": [[-1, 0, 3]]})", "trace goes back"},
      {R"({"trace": [[99, 0, 3]]})", "after its cpu_seconds"},
      {R"({"trace": [[0, 5, 3]]})", "after its work"},
      {R"({"trace": []})", "trace is empty"},
      {R"({"ticks": [2, 1]})", "ticks go back"},
      {R"({"samples": [[4, 2]]})", "a sample has a smaller best"},
      {R"({"cpu_seconds": -1})", "cpu_seconds is negative"},
      {R"({"wall_seconds": -1})", "wall_seconds is negative"},
      {R"({"peak_memory_mb": -1})", "peak_memory_mb is negative"},
      {R"({"start_seconds": -1})", "start_seconds is negative"},
      {R"({"cpu_after_signal": 99})", "cpu_after_signal is more"},
      {R"({"seed": 5})", "its seed is 5"},
      {R"({"run": 0})", "runs count from 1"},
      {R"({"run": 2})", "its key is not"},
      {R"({"run": 3})", "that its key stands for"},
      {R"({"label": "y"})", "its key is not"},
      {R"({"label": "z"})", "that its key stands for"},
      {R"({"instance": "gnm/3-2-1"})", "its key is not"},
      {R"({"instance": "other.gr"})", "that its key stands for"},
      {R"({"key": "0"})", "its key is not"},
      {R"({"kernel": {"vertices": 2, "arcs": 5, "cpu_seconds": 0}})", "cannot have 5 arcs"},
      {R"({"kernel": {"vertices": 2, "arcs": 2, "cpu_seconds": 99}})", "kernel took more"},
      {R"({"certificate": {"file": "certificates/a", "bytes": 1, "bound": 4, "check_seconds": 0}})",
       "is said to show 4"},
      {R"({"certificate": {"file": "certificates/a", "bytes": 1, "bound": 1, "check_seconds": 0}})",
       "asks for none"},
      {R"({"certificate": {"file": "certificates/../../a", "bytes": 1, "bound": 1, "check_seconds": 0}})",
       "not a file in certificates/"},
      {R"({"certificate": {"file": "/a", "bytes": 1, "bound": 1, "check_seconds": 0}})",
       "not a file in certificates/"},
  };
  for (const auto& [change, cause] : cases) {
    EXPECT_THAT(refusal_after(change),
                AllOf(HasSubstr(".jsonl:2: the record contradicts itself"), HasSubstr(cause)))
        << change;
  }
}

TEST_F(Contradiction, IsNotAWrongClaimOrAnUnsolvedRunWithABound) {
  for (const char* change :
       {"{}", R"({"lower_bound": 4})", R"({"stop": "optimal", "lower_bound": 99})",
        R"({"outcome": "unsolved", "stop": "cpu_limit", "size": null, "solution": "",
            "solution_hash": "", "trace": [], "lower_bound": 1})"}) {
    EXPECT_EQ(refusal_after(change), "no error") << change;
  }
}

TEST_F(Contradiction, IsASecondSolutionOfOneRunFromOneWriter) {
  write_file(journal, fmt::format("{}{}\n", honest, split(honest, '\n').at(1)));
  EXPECT_THAT(error_of([&] { return Results(lab.out()); }), HasSubstr(".jsonl:10: the record"));
}

TEST_F(Contradiction, StopsEveryCommandThatReadsTheFolder) {
  refusal_after(R"({"size": 1})");
  const Path out = lab.out();
  for (const Words& words : {Words{"report", out},
                             {"status", out},
                             {"replay", out},
                             {"compare", out, out},
                             {"baseline", out, "--out", lab / "b.json"},
                             {"merge", out, "--out", lab / "merged"},
                             {"run", lab / "config.json", "--out", out},
                             {"audit", out},
                             {"pack", out, lab / "a.tar.gz"}}) {
    const Finished finished = run_fvslab(words);
    EXPECT_NE(finished.status, 0) << words[0];
    EXPECT_THAT(finished.out + finished.err, HasSubstr(".jsonl:2: the record")) << words[0];
  }
  EXPECT_FALSE(exists(lab / "merged/journal"));
}

}  // namespace
}  // namespace fvslab
