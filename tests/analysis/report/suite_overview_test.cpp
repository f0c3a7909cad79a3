#include <sstream>

#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

/// A paper with one algorithm, and a mean of 10 on each of three graphs, from 20 runs of 1 s. The
/// label `printed` follows its text, and `other` and `slow` do not.
class SuiteOverview : public testing::Test {
 protected:
  /// One label's runs, which all have one size on each graph.
  struct Runs {
    std::string label = "other";
    std::array<int, 3> sizes = {10, 10, 10};
    int runs = 20;
    std::string limits = "1,";  ///< Of CPU time and work.
    std::string target;
    std::array<int, 3> bounds = {0, 0, 0};
  };

  SuiteOverview() {
    lab_.write("paper.csv",
               "instance,algorithm,avg\ntorus/7,A,10.0\ntorus/8,A,10.0\ntorus/9,A,10.0\n");
    lab_.write("paper.json", R"({"title": "T", "citation": "c", "figures": "paper.csv",
      "protocol": {"runs": 20, "cpu_seconds": 1},
      "layout": {"heading": ["instance"], "algorithms": ["A"], "statistics": ["avg"]}})");
    lab_.write("e.json", R"({"instances": ["torus/7", "torus/8", "torus/9"], "runs": 20,
      "solvers": [{"solver": "sa-fvsp", "label": "printed", "limits": {"cpu_seconds": 1}},
        {"solver": "sa-fvsp", "label": "other", "limits": {"cpu_seconds": 1}},
        {"solver": "sa-fvsp", "label": "slow", "limits": {"work": 100, "stands_for_seconds": 1}}],
      "tables": [{"id": "t", "published": "paper.json", "readings": [
        {"name": "as printed", "columns": {"A": "printed"}},
        {"name": "ours", "columns": {"A": "other"}}, {"name": "slow", "columns": {"A": "slow"}}]}],
      "claims": [{"text": "Wins.", "place": "p", "label": "other", "than": "printed"}]})");
    lab_.write("suite.json", R"({"experiments": [{"paper": "P", "config": "e.json"}]})");
  }

  /// The folder's protocol is always cut, for a reason that only its other columns can show.
  void summarise(const std::string& folder, const std::vector<Runs>& labels,
                 const std::string& limit_columns = "cpu_limit,work_limit") {
    std::string csv =
        "instance,label,vertices,runs,failed,min,mean,max,stdev,mean_cpu_seconds,best_known,"
        "protocol,target,best_lower_bound," +
        limit_columns + '\n';
    for (const Runs& r : labels) {
      for (std::size_t i = 0; i < 3; ++i) {
        csv += fmt::format("torus/{0},{1},{2},{3},0,{4},{4},{4},0,1,10,cut: somehow,{5},{6},{7}\n",
                           7 + i, r.label, (7 + i) * (7 + i), r.runs, r.sizes.at(i), r.target,
                           r.bounds.at(i), r.limits);
      }
    }
    create_folder(lab_.out() / folder);
    write_file(lab_.out() / folder / "summary.csv", csv);
  }

  std::string line_with(const std::string& text) const {
    const Finished judged = run_fvslab({"judge", lab_ / "suite.json", lab_.out()});
    EXPECT_EQ(judged.status, 0) << judged.err;
    std::istringstream lines(read_text(lab_.out() / "index.md"));
    std::string line;
    while (std::getline(lines, line) && line.find(text) == std::string::npos) continue;
    return line;
  }

  std::string row() const { return line_with("| P, T |"); }

 private:
  Lab lab_;
};

TEST_F(SuiteOverview, AnswersForEachReadingAndIgnoresASolverThatWasLeftOut) {
  summarise("e", {{}});
  summarise("e+printed", {{.label = "printed", .sizes = {10, 20, 20}, .runs = 3}});
  EXPECT_EQ(row(),
            "| P, T | No: 0 of 3 means agree, ours worse on 2; 67% apart | **Yes, under \"ours\": "
            "3 of 3 means agree, none differs; 0.00% apart** | As printed: only 3 of 20 runs. "
            "Under the other reading: the paper's runs in full |");
}

TEST_F(SuiteOverview, SaysWhichWayMeansDiffer) {
  summarise("e", {{.sizes = {5, 5, 20}}});
  EXPECT_THAT(row(), HasSubstr("0 of 3 means agree, ours better on 2 and worse on 1; 67% apart"));
}

TEST_F(SuiteOverview, SaysNothingOfAStopThatCannotHaveChangedTheAnswer) {
  const auto is_plain = testing::EndsWith("| the paper's runs in full |");
  summarise("e", {{.target = "10", .bounds = {10, 10, 10}}});
  EXPECT_THAT(row(), AllOf(HasSubstr("Yes"), is_plain)) << "each stop is at the optimum";
  summarise("e", {{.target = "9"}});
  EXPECT_THAT(row(), AllOf(HasSubstr("Yes"), is_plain)) << "no run got there";
  summarise("e", {{.sizes = {10, 10, 20}, .target = "10"}});
  EXPECT_THAT(row(), AllOf(HasSubstr("No,"), is_plain)) << "a graph with no stop decides it";
}

// Each of these solvers might have gone on to 5, which is not the paper's 10.
TEST_F(SuiteOverview, IsNotFooledByRunsThatStopAtThePapersMean) {
  summarise("e", {{.target = "10", .bounds = {10, 10, 5}}});
  EXPECT_THAT(row(), AllOf(HasSubstr("stopped at the best-known size"), HasSubstr("(1 graph)")));
  summarise("e", {{.sizes = {20, 20, 20}, .target = "20"}});
  EXPECT_THAT(row(), AllOf(HasSubstr("No,"), HasSubstr("stopped at a target size")));
  summarise("e", {{.sizes = {20, 20, 20}, .target = "10"}, {.label = "printed", .target = "10"}});
  EXPECT_THAT(line_with("Claim fails"), HasSubstr("stopped at the best-known size"));
}

TEST_F(SuiteOverview, NeverTakesLessTimeForThePapers) {
  summarise("e", {{.sizes = {20, 20, 20}, .limits = "0.1,"}});
  EXPECT_THAT(row(), AllOf(HasSubstr("No (in less time)"), HasSubstr("| 0.1 s of CPU where")));
  summarise("e", {{.label = "slow", .limits = ",100"}});
  EXPECT_THAT(row(), HasSubstr("| the paper's runs in full; slowed to the paper's speed |"));
  summarise("e", {{.label = "slow", .limits = ",10"}});
  EXPECT_THAT(row(), HasSubstr("| the steps of 0.1 s where the paper has 1 s"));
  summarise("e", {{}}, "an_old_summary,has_no_limits");
  EXPECT_THAT(row(), HasSubstr("| cut: somehow |"));
}

TEST_F(SuiteOverview, AnswersFromTheFullestRunsAndNotTheKindest) {
  summarise("e", {{.runs = 19}});
  summarise("e+whole", {{.sizes = {20, 20, 20}}});
  EXPECT_THAT(row(), AllOf(HasSubstr("| No, under"), HasSubstr("; in other runs it is yes (e) |")));
  summarise("e", {{}});
  EXPECT_THAT(row(), HasSubstr("| No, under"));
  summarise("e+whole", {{.sizes = {20, 20, 20}, .runs = 3}});
  EXPECT_THAT(row(),
              AllOf(HasSubstr("Yes, under"), HasSubstr("; in other runs it is no (e+whole) |")));
}

}  // namespace
}  // namespace fvslab
