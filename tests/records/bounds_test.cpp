#include "records/bounds.hpp"

#include <fmt/format.h>

#include "datasets/catalogue/catalogue.hpp"
#include "datasets/catalogue/manifest.hpp"
#include "support/csv.hpp"
#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

/// Two triangles that share a vertex, and a self-loop. The optimum is 2.
constexpr std::string_view kBowAndLoop = "a b\nb c\nc a\na d\nd e\ne a\nf f\n";

std::string claims_config(std::string_view instance, std::string_view solvers) {
  return fmt::format(R"({{"plugins": ["{}"], "instances": ["{}"], "runs": 1, "solvers": [{}]}})",
                     built("claiming_plugin.so").string(), instance, solvers);
}

Words summary_column(const Lab& lab, std::string_view name) {
  return csv_column(lab.out() / "summary.csv", name);
}

TEST(Bounds, OneLabelsProofMarksEveryLabelThatReachesIt) {
  const Lab lab;
  lab.write("g.txt", kBowAndLoop);
  const Finished run = lab.run(claims_config("g.txt", R"({"solver": "exact"}, {"solver": "sa-fvsp"},
                                            {"solver": "claim", "params": {"bound": 1}})"));
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_THAT(lab.runs("lower_bound"), ElementsAre("2", "", "1"));
  EXPECT_THAT(summary_column(lab, "lower_bound"), ElementsAre("2", "", "1"));
  EXPECT_THAT(summary_column(lab, "best_lower_bound"), ElementsAre("2", "2", "2"));
  EXPECT_THAT(summary_column(lab, "gap_to_bound"), ElementsAre("0", "0", "4"));
  EXPECT_THAT(run.out,
              testing::ContainsRegex(
                  "sa-fvsp[^\n]* 2 +optimal *\n[^\n]*claim[^\n]* 2 +4 +claims at least 1\n"));
}

TEST(Bounds, NothingIsOptimalWithoutABound) {
  const Lab lab;
  lab.write("g.txt", kBowAndLoop);
  EXPECT_THAT(lab.run(claims_config("g.txt", R"({"solver": "sa-fvsp"})")).out,
              Not(HasSubstr("optimal")));
  EXPECT_THAT(summary_column(lab, "gap_to_bound"), ElementsAre(""));
}

TEST(Bounds, ABoundAboveAnotherLabelsSolutionFailsTheRunAndTheReport) {
  for (const char* claim : {R"("bound": 3)", R"("optimal": true)"}) {
    const Lab lab;
    lab.write("g.txt", kBowAndLoop);
    const Finished run = lab.run(claims_config(
        "g.txt",
        fmt::format(R"({{"solver": "claim", "params": {{{}}}}}, {{"solver": "exact"}})", claim)));
    for (const Finished& finished : {run, run_fvslab({"report", lab.out()})}) {
      EXPECT_EQ(finished.status, 1);
      EXPECT_THAT(finished.err, HasSubstr("from claim is above 2, the verified solution of exact"));
      EXPECT_THAT(finished.out, HasSubstr("Error: claim is wrong: on g.txt"));
    }
    EXPECT_THAT(summary_column(lab, "gap_to_bound"), ElementsAre("4", "0"));
  }
}

TEST(Bounds, SolvePrintsTheBoundAndRefusesAFalseOne) {
  EXPECT_THAT(run_fvslab({"solve"}, kBowAndLoop).err, HasSubstr("lower bound 2"));
  const auto claim = [](const std::string& graph, const std::string& bound) {
    return run_fvslab({"solve", graph, "--plugin", built("claiming_plugin.so"), "--solver", "claim",
                       "--param", "bound=" + bound},
                      kBowAndLoop);
  };
  EXPECT_EQ(claim("pardalos/P50-100", "3").status, 0);
  EXPECT_THAT(claim("pardalos/P50-100", "4").err, HasSubstr("is above 3, the best-known size"));
  EXPECT_EQ(claim("pardalos/P50-100", "4").status, 1);
  EXPECT_EQ(claim("-", "7").status, 1);
}

TEST(Bounds, ASolutionBelowTheCataloguesBoundIsAFault) {
  Instance instance{"g"};
  instance.lower_bound = 5;
  OptimumRange range(instance);
  range.add({.size = 5}, "a");
  EXPECT_EQ(range.lower_bound(), 5);
  range.add({.size = 4}, "b");
  EXPECT_THAT(range.fault(), HasSubstr("5 from the catalogue is above 4"));
  EXPECT_EQ(range.lower_bound(), std::nullopt);
}

TEST(Bounds, TheCatalogueHasOneForEachGraphWithAChecksumAndNoneIsAboveAKnownSize) {
  for (const ListedInstance& instance : listed_instances()) {
    if (instance.sha256.empty()) continue;
    const auto bound = proven_bound({instance.name}, instance.sha256);
    ASSERT_TRUE(bound.has_value()) << instance.name;
    EXPECT_LE(bound, instance.best_known.value_or(instance.vertices)) << instance.name;
  }
  for (const ListedBound& bound : listed_bounds()) {
    EXPECT_NE(find_listed(bound.name), nullptr) << bound.name;
    EXPECT_NE(bound.source, "") << bound.name;
  }
  EXPECT_EQ(proven_bound({"pace2022/e_001"}, "the checksum of another graph"), std::nullopt);
  EXPECT_EQ(proven_bound({"torus/9"}, ""), 9);
  EXPECT_EQ(proven_bound({"gnm/9-20-1"}, ""), std::nullopt);
}

TEST(Bounds, TheCatalogueNeverPassesAnOptimumOfDager) {
  NEED_SHARED_FOLDER();
  const CsvTable optima(read_text(shared / "published/dager-exact.csv"), "dager-exact.csv");
  for (std::size_t row = 0; row < optima.row_count(); ++row) {
    const std::string name = "pace2022/" + optima.text(row, "instance");
    const auto bound = std::ranges::find(listed_bounds(), name, &ListedBound::name);
    ASSERT_NE(bound, listed_bounds().end()) << name;
    if (const auto optimum = optima.optional_number(row, "optimum")) {
      EXPECT_LE(static_cast<double>(bound->size), *optimum) << name;
    }
  }
}

}  // namespace
}  // namespace fvslab
