#include "analysis/ranking/label_standing.hpp"

#include "analysis/ranking/scores.hpp"
#include "tests/analysis/made_up_runs.hpp"
#include "tests/helpers/testing.hpp"

namespace fvslab {
namespace {

std::map<std::string, std::string> standings_in(const MadeUpRuns& runs) {
  const Evidence evidence = runs.evidence();
  std::map<std::string, std::string> sentences;
  for (const Document& standing : label_standings(evidence, score_view(evidence)))
    sentences[standing.title] = standing.lead.at(0);
  return sentences;
}

TEST(LabelStanding, TheWorstGraphIsThatOfTheLargestShareLostByTheMean) {
  // "large" has the most vertices lost, "hard" the widest gap, and "small" one lucky run.
  auto sentences = standings_in(MadeUpRuns()
                                    .add_pair({1000, 1000}, {1100, 1100}, 1, "large")
                                    .add_pair({5000, 5000}, {5001, 5001}, 1, "hard")
                                    .add_pair({100, 100}, {100, 140}, 1, "small"));
  EXPECT_THAT(sentences["new"], AllOf(HasSubstr("is in place 2 of 2"),
                                      HasSubstr("loses most on small, by 20.00% to base.")));
  EXPECT_THAT(sentences["base"],
              AllOf(Not(HasSubstr("loses")), HasSubstr("better on 3, equal on 0 and worse on 0")));
}

TEST(LabelStanding, ATieSharesAPlaceAndAFailureIsALoss) {
  for (const auto& [label, sentence] : standings_in(MadeUpRuns().add_pair({100}, {100})))
    EXPECT_THAT(sentence, HasSubstr(label + " shares place 1 of 2"));
  EXPECT_THAT(standings_in(MadeUpRuns().add_pair({200, 200}, {100, 0}))["new"],
              AllOf(HasSubstr("place 2"), HasSubstr("failed 1 of 2 runs"), HasSubstr("loses")));
  EXPECT_THAT(standings_in(MadeUpRuns().add_pair({0}, {0})), IsEmpty());
}

TEST(LabelStanding, ALabelAloneIsHeldAgainstTheBestKnown) {
  EXPECT_EQ(standings_in(MadeUpRuns().add("g", "mine", {110}))["mine"],
            "mine loses most on g, by 10.00% to the best size known.");
}

}  // namespace
}  // namespace fvslab
