// The expected values are SciPy 1.10's. For small samples with ties they come from its
// permutation_test over all arrangements, since its rank tests have no exact method there.

#include "analysis/statistics/measures.hpp"
#include "analysis/statistics/rank_tests.hpp"
#include "analysis/statistics/student.hpp"
#include "tests/helpers/testing.hpp"

namespace fvslab {
namespace {

using List = std::vector<double>;

void expect_p(const PValues& ours, const PValues& expected) {
  EXPECT_NEAR(ours.less, expected.less, 1e-9);
  EXPECT_NEAR(ours.greater, expected.greater, 1e-9);
  EXPECT_NEAR(ours.two_sided, expected.two_sided, 1e-9);
}

/// i * factor % modulus + offset, for each i below `count`.
List residues(int count, int factor, int modulus, int offset = 0) {
  List values(count);
  for (int i = 0; i < count; ++i) values[i] = i * factor % modulus + offset;
  return values;
}

TEST(Wilcoxon, MatchesScipy) {
  expect_p(wilcoxon(List{1.5, -0.5, 2.5, 3, -4, 5, 6.5, 7, 8, -1}),
           {0.9755859375, 0.0322265625, 0.064453125});
  expect_p(wilcoxon(List{1, -1, 2, 2, 0, 3, -3, 3, 0, 4, 1}), {0.951171875, 0.0703125, 0.140625});
  expect_p(wilcoxon(residues(80, 7, 11, -4)), {0.993904245, 0.006095755021, 0.01219151004});
}

TEST(MannWhitney, MatchesScipy) {
  expect_p(mann_whitney(List{1, 4, 6, 9, 13}, List{2, 7, 10, 11, 14, 15}),
           {0.1233766234, 0.9112554113, 0.2467532468});
  expect_p(mann_whitney(List{1, 2, 2, 3, 5}, List{2, 3, 3, 5, 6, 6}),
           {0.08008658009, 0.9588744589, 0.1601731602});
  expect_p(mann_whitney(residues(40, 7, 11), residues(45, 5, 13)),
           {0.1263148738, 0.8736851262, 0.2526297476});
  EXPECT_NEAR(a12(List{1, 2, 2, 3, 5}, List{2, 3, 3, 5, 6, 6}), 0.2166666667, 1e-9);
}

TEST(Friedman, MatchesScipyAndAnAnalysisOfVarianceOnTheRanks) {
  const std::vector<List> blocks = {{1, 2, 3}, {2, 2, 5}, {3, 5, 4}, {1, 1, 1},
                                    {4, 6, 9}, {7, 5, 8}, {2, 3, 3}};
  const Friedman test(blocks);
  EXPECT_NEAR(test.p_value(), 0.02517715655, 1e-9);
  EXPECT_NEAR(test.post_hoc(0, 1), 0.0930605561, 1e-9);
  EXPECT_NEAR(test.post_hoc(0, 2), 0.003332768256, 1e-9);
  EXPECT_THAT(friedman_survivors(blocks, 0.05), ElementsAre(0, 1));
}

TEST(RankTests, FindNoDifferenceInEqualSamples) {
  for (const std::size_t size : {1, 5, 60}) {
    expect_p(wilcoxon(List(size, 0)), {});
    expect_p(mann_whitney(List(size, 3), List(size, 3)), {});
    EXPECT_EQ(a12(List(size, 3), List(size, 3)), 0.5);
    EXPECT_EQ(Friedman(std::vector<List>(size, {3, 3, 3})).p_value(), 1);
  }
}

TEST(Holm, MatchesItsDefinition) {
  using testing::DoubleEq;
  EXPECT_THAT(
      holm(List{0.04, 0.01, 0.03, 0.01, 0.9}),
      ElementsAre(DoubleEq(0.09), DoubleEq(0.05), DoubleEq(0.09), DoubleEq(0.05), DoubleEq(0.9)));
}

TEST(MeanInterval, MatchesScipy) {
  List squares = residues(30, 7, 11);
  for (double& value : squares) value *= value;
  EXPECT_NEAR(mean_interval(Sample(squares)).low, 23.166299906, 1e-8);
  EXPECT_NEAR(mean_interval(Sample(squares)).high, 48.433700094, 1e-8);
}

TEST(PaceScore, MatchesScipysGeometricMean) {
  EXPECT_NEAR(pace_score(List{pace_ratio(0, 0), pace_ratio(46, 47), pace_ratio(38, 50)}),
              90.60618722, 1e-7);
}

TEST(Distributions, CountTiesOnceAndMissesNever) {
  const std::vector<Step> steps = distribution({3, 1, 1}, 4);
  ASSERT_EQ(steps.size(), 2);
  EXPECT_EQ(reached_by(steps, 0.5), 1);
  EXPECT_EQ(reached_by(steps, 0.75), 3);
  EXPECT_FALSE(reached_by(steps, 0.9));

  const auto profiles = performance_profiles({{10, 15}, {4, 4}, {7, 0}, {0, 0}});
  EXPECT_EQ(reached_by(profiles[0], 0.75), 1);
  EXPECT_FALSE(reached_by(profiles[0], 1));
  EXPECT_EQ(reached_by(profiles[1], 0.75), 1);
  EXPECT_EQ(reached_by(profiles[1], 1), 1.5);
}

}  // namespace
}  // namespace fvslab
