#include "analysis/gate/tuning_verdict.hpp"

#include "tests/analysis/made_up_runs.hpp"
#include "tests/helpers/testing.hpp"

namespace fvslab {
namespace {

std::string tuning_headline(const MadeUpRuns& runs) {
  const Evidence evidence = runs.evidence();
  return TuningVerdict(evidence).document().lead.at(0);
}

TEST(TuningVerdict, SaysThatTheLeaderIsBetterOnlyOnAWholeTestThatShowsIt) {
  const std::vector<double> base = {120, 121, 122, 127, 119, 123, 125, 126};
  const MadeUpRuns clear = MadeUpRuns().add_pair(base, {100, 102, 101, 104, 103, 106, 99, 98}, 3);
  EXPECT_THAT(tuning_headline(clear), AllOf(HasSubstr("p=new."), HasSubstr("it beats the base")));
  EXPECT_THAT(tuning_headline(MadeUpRuns().add_pair({120}, {100})), HasSubstr("not shown to beat"));
  EXPECT_THAT(tuning_headline(MadeUpRuns().add_pair({100}, {120})), HasSubstr("no winner"));
  EXPECT_THAT(
      tuning_headline(MadeUpRuns(clear).add_pair(base, {100, 102, 101, 104, 103, 106, 99, 0})),
      HasSubstr("no winner"));
  EXPECT_THAT(tuning_headline(MadeUpRuns(clear).add_pair(base, {100})), HasSubstr("not finished"));
}

}  // namespace
}  // namespace fvslab
