#include "analysis/papers/verdict.hpp"

#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

TEST(Sample, MatchesATextbookExample) {
  const Sample sample({2, 4, 4, 4, 5, 5, 7, 9});
  EXPECT_EQ(sample.mean, 5);
  EXPECT_EQ(sample.median, 4.5);
  EXPECT_EQ(sample.population_deviation(), 2);
  EXPECT_NEAR(sample.sample_deviation(), 2.13809, 1e-5);
}

Sample equal_runs(std::size_t count, double size) { return Sample().with(size, count); }

// From the Welch interval of statsmodels, with the extra run added on each side.
TEST(Verdict, BoundsTheGapAsStatsmodelsDoes) {
  std::vector<double> sizes(20);
  for (int i = 0; i < 20; ++i) sizes[i] = 100 + i * 7 % 11 * 0.5;
  const Judgement judgement = judge(Sample(sizes), {102, 1.5, 20, 2});
  EXPECT_EQ(judgement.verdict, Verdict::kReproduced);
  EXPECT_NEAR(judgement.gap->low, -0.7975551319, 1e-8);
  EXPECT_NEAR(judgement.gap->high, 1.6975551319, 1e-8);
}

TEST(Verdict, NeedsEnoughRunsEvenIfAllAgree) {
  const PublishedMean paper{10, 0, 20, 1};
  EXPECT_EQ(judge({}, paper).verdict, Verdict::kNotRun);
  for (const std::size_t runs : {1, 2, 13})
    EXPECT_EQ(judge(equal_runs(runs, 10), paper).verdict, Verdict::kInconclusive) << runs;
  EXPECT_EQ(runs_to_decide(equal_runs(2, 10), paper), 14);
  EXPECT_EQ(judge(equal_runs(14, 10), paper).verdict, Verdict::kReproduced);
}

TEST(Verdict, NoiseFailuresAndRoundingNeverHelp) {
  const PublishedMean paper{100, std::nullopt, 20, 1};
  EXPECT_EQ(judge(equal_runs(10, 50).with(150, 10), paper).verdict, Verdict::kInconclusive);
  EXPECT_EQ(judge(equal_runs(20, 100), paper, {true}).verdict, Verdict::kInconclusive);
  EXPECT_EQ(judge(equal_runs(20, 50), paper, {true}).verdict, Verdict::kInconclusive);
  EXPECT_EQ(judge(equal_runs(20, 100.4), paper).verdict, Verdict::kReproduced);
  EXPECT_EQ(judge(equal_runs(20, 100.4), {100, std::nullopt, 20, 1, 0.5}).verdict,
            Verdict::kInconclusive);
  EXPECT_FALSE(runs_to_decide(equal_runs(20, 100), {100, 30, 20, 1}));
}

/// Four graphs whose smallest feedback set has 10 vertices, and a paper about them.
class OwnPaper : public testing::Test {
 protected:
  Finished run(const std::string& figures, const std::string& statistics = R"("avg")") const {
    std::string loops;
    for (int v = 1; v <= 10; ++v) loops += std::to_string(v) + '\n';
    for (const char* name : {"a", "b", "c"}) {
      const int isolated = are_copies ? 0 : name[0] - 'a' + 1;
      lab.write(name,
                fmt::format("{} 10 0\n{}{}", 10 + isolated, loops, std::string(isolated, '\n')));
    }
    lab.write("paper.csv", figures);
    lab.write("paper.json", R"({"title": "T", "citation": "C", "figures": "paper.csv",
        "protocol": {"runs": 20}, "layout": {"heading": ["instance"], "algorithms": ["X", "Y"],
        "statistics": [)" + statistics +
                                "]}}");
    return lab.run(R"({"instances": ["a", "b", "c"], "solvers": [{"solver": "russo-bb"}],
        "runs": 15, "tables": [{"id": "t", "published": "paper.json",
        "readings": [{"name": "r", "columns": {"X": "russo-bb", "Y": "russo-bb"}}]}]})");
  }

  Words verdicts() const { return csv_column(lab.out() / "tables/t.csv", "X verdict"); }

  Lab lab;
  bool are_copies = false;
};

TEST_F(OwnPaper, EachMeanGetsOneVerdict) {
  run("instance,algorithm,avg\na,X,10.0\nb,X,13.0\nc,X,7.0\nd,X,2.0\n");
  EXPECT_THAT(verdicts(), ElementsAre("reproduced", "better", "worse", "not run"));
}

TEST_F(OwnPaper, TheSentenceHidesNoColumnThatMisses) {
  run("instance,algorithm,avg\na,X,10.0\nb,X,10.0\nc,X,10.0\na,Y,7.0\n");
  EXPECT_THAT(read_text(lab.out() / "tables/t.md"),
              AllOf(HasSubstr("match no reading"), HasSubstr("Y: 1 worse")));
}

TEST_F(OwnPaper, CopiesOfAGraphDoNotMakeAColumnMatch) {
  const std::string figures = "instance,algorithm,avg\na,X,10.0\nb,X,10.0\nc,X,10.0\nd,X,2.0\n";
  EXPECT_THAT(run(figures).out, HasSubstr("3 of 3 means reproduced"));
  are_copies = true;
  remove_all(lab.out());
  EXPECT_THAT(run(figures).out, HasSubstr("1 of 1 means reproduced"));
}

TEST_F(OwnPaper, ABestOfFewerRunsSaysSo) {
  run("instance,algorithm,min,avg\na,X,10,10.0\n", R"("min", "avg")");
  EXPECT_THAT(read_text(lab.out() / "tables/t.md"), HasSubstr("min of 15"));
}

TEST_F(OwnPaper, OneSizeForManyRunsIsNotTakenForAMean) {
  run("instance,algorithm,size\na,X,10\n", R"("size")");
  EXPECT_THAT(verdicts(), ElementsAre("inconclusive"));
}

TEST_F(OwnPaper, ASummaryAloneGivesTheSameVerdicts) {
  run("instance,algorithm,avg\na,X,10.0\nb,X,13.0\nc,X,9.0\n");
  const Words from_journal = verdicts();
  remove_all(lab.out() / "journal");
  remove_all(lab.out() / "tables");
  ASSERT_EQ(run_fvslab({"judge", lab / "config.json", lab.out()}).status, 0);
  EXPECT_EQ(verdicts(), from_journal);
}

TEST(PaperTable, NeedsEnoughRunsForAMeanAndEnoughRowsForTheTable) {
  const Lab lab;
  const auto table_after = [&](const char* runs) {
    run_fvslab({"run", "tang2017-table4", "--out", lab.out(), "--only", "P50-900", "--runs", runs});
    return read_text(lab.out() / "tables/table4.md");
  };
  EXPECT_THAT(table_after("3"), HasSubstr("0 of 2 means reproduced"));
  EXPECT_THAT(table_after("20"), AllOf(HasSubstr("\"accept all\": 2 of 2 means reproduced"),
                                       HasSubstr("cannot tell")));
}

TEST(Tables, KeepLabelsAsText) {
  const Lab lab;
  lab.run(R"({"instances": ["pardalos/P50-100"], "limits": {"work": 9},
              "solvers": [{"solver": "sa-fvsp", "label": "=a_b% <i>|\\x"}]})");
  EXPECT_THAT(lab.runs("label"), ElementsAre(R"('=a_b% <i>|\x)"));
  EXPECT_THAT(read_text(lab.out() / "tables/summary.md"), HasSubstr(R"(=a\_b% &lt;i\>\|\\x)"));
  EXPECT_THAT(read_text(lab.out() / "tables/summary.tex"),
              HasSubstr(R"(=a\_b\% \textless{}i\textgreater{}\textbar{}\textbackslash{}x)"));
}

}  // namespace
}  // namespace fvslab
