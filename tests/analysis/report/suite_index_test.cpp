#include "analysis/report/suite_index.hpp"

#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

/// A paper with the columns A, B and C, each with a mean of 10 on one graph. We run A and B, and
/// have two readings of B.
class SuiteIndex : public testing::Test {
 protected:
  SuiteIndex() {
    lab_.write("paper.csv",
               "instance,algorithm,avg\ntorus/9,A,10.0\ntorus/9,B,10.0\ntorus/9,C,10.0\n");
    lab_.write("paper.json", R"({"title": "T", "citation": "c", "figures": "paper.csv",
      "protocol": {"runs": 20}, "margin": {"vertices": 1, "percent": 0, "reason": "r"},
      "layout": {"heading": ["instance"], "algorithms": ["A", "B", "C"], "statistics": ["avg"]}})");
    lab_.write("e.json", R"({"instances": ["torus/9"], "runs": 20, "solvers": [
        {"solver": "sa-fvsp", "label": "a"}, {"solver": "sa-fvsp", "label": "b1"},
        {"solver": "sa-fvsp", "label": "b2"}],
      "tables": [{"id": "t", "published": "paper.json", "readings": [
        {"name": "one", "columns": {"A": "a", "B": "b1"}},
        {"name": "two", "columns": {"A": "a", "B": "b2"}}]}],
      "claims": [{"text": "a wins.", "place": "p", "label": "a", "than": "b1"}]})");
    lab_.write("suite.json", R"({"experiments": [{"paper": "P", "config": "e.json"}]})");
  }

  /// All runs of a label have one size. The paper has 20.
  void summarise(const std::string& folder, int runs, const std::map<std::string, int>& sizes) {
    std::string csv =
        "instance,label,vertices,runs,failed,min,mean,max,stdev,mean_cpu_seconds,best_known,"
        "protocol\n";
    const std::string protocol = runs < 20 ? fmt::format("cut: {} of 20 runs", runs) : "full";
    for (const auto& [label, size] : sizes)
      csv +=
          fmt::format("torus/9,{0},81,{1},0,{2},{2},{2},0,1,9,{3}\n", label, runs, size, protocol);
    create_folder(lab_.out() / folder);
    write_file(lab_.out() / folder / "summary.csv", csv);
  }

  std::string page() const {
    const Finished judged = run_fvslab({"judge", lab_ / "suite.json", lab_.out()});
    EXPECT_EQ(judged.status, 0) << judged.err;
    return read_text(lab_.out() / "index.md");
  }

  /// The rows under a heading of the page.
  Words section(const std::string& heading) const {
    std::istringstream lines(page());
    Words rows;
    bool is_inside = false;
    for (std::string line; std::getline(lines, line);) {
      if (line.starts_with("## ")) is_inside = line == "## P: " + heading;
      if (is_inside && line.starts_with("| ") && !line.starts_with("| experiment"))
        rows.push_back(line);
    }
    return rows;
  }

 private:
  Lab lab_;
};

TEST_F(SuiteIndex, SortsEachColumnUnderEachReading) {
  summarise("e", 20, {{"a", 10}, {"b1", 20}, {"b2", 10}});
  EXPECT_THAT(
      section("what reproduces"),
      ElementsAre(
          HasSubstr(
              R"(A, matches the readings "one" and "two", which are the same for it: 1 of 1)"),
          HasSubstr(R"(B, matches the reading "two")"), HasSubstr("Claim holds: a wins.")));
  EXPECT_THAT(section("what does not reproduce"),
              ElementsAre(AllOf(HasSubstr(R"(B, does not match the reading "one")"),
                                HasSubstr("1 worse"), HasSubstr("| the paper's runs in full |"))));
  EXPECT_THAT(section("what was not run"), ElementsAre(HasSubstr("no solver for C.")));
}

TEST_F(SuiteIndex, FewRunsThatEqualThePaperReproduceNothing) {
  summarise("e", 3, {{"a", 10}, {"b1", 10}});
  EXPECT_THAT(section("what reproduces"), IsEmpty());
  EXPECT_THAT(section("what the runs do not decide"), testing::SizeIs(3));
  EXPECT_THAT(page(), Not(HasSubstr("| **Yes")));
  EXPECT_THAT(section("what was not run"), Contains(HasSubstr(R"(no run of the reading "two")")));
}

TEST_F(SuiteIndex, CountsAClaimOnceAndLeavesItUndecidedIfFoldersDisagree) {
  summarise("e", 19, {{"a", 10}, {"b1", 20}});
  summarise("e+again", 19, {{"a", 10}, {"b1", 20}});
  EXPECT_THAT(page(), HasSubstr("| P, p | 1 | 0 | 0 | only a part of the paper's runs |"));
  summarise("e+whole", 20, {{"a", 10}, {"b1", 20}});
  EXPECT_THAT(page(), HasSubstr("| P, p | 1 | 0 | 0 | the paper's runs in full |"));
  summarise("e+other", 20, {{"a", 20}, {"b1", 10}});
  EXPECT_THAT(page(), HasSubstr("| P, p | 0 | 0 | 1 |  |"));
}

TEST_F(SuiteIndex, AFurtherFolderFillsAGapAndHidesNoDisagreement) {
  summarise("e", 20, {{"a", 20}});
  summarise("e+more", 19, {{"a", 10}, {"b2", 10}});
  summarise("e2", 22, {{"b1", 10}});
  EXPECT_THAT(
      section("what reproduces"),
      ElementsAre(AllOf(HasSubstr("e+more"), HasSubstr("A, matches"), HasSubstr("19 of 20 runs")),
                  HasSubstr("B, matches")));
  EXPECT_THAT(section("what does not reproduce"), ElementsAre(HasSubstr("A, does not match")));
  EXPECT_THAT(section("what was not run"),
              ElementsAre(HasSubstr(R"(B, has no run of the reading "one")"),
                          HasSubstr("no solver for C."), HasSubstr("Claim not run")));
}

}  // namespace
}  // namespace fvslab
