#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

constexpr std::string_view kSuite = R"({"name": "<b>", "description": "<b>", "experiments": [
  {"config": "a <i>.json", "runs": 1, "time_scale": 0.5}, {"config": "absent.json"}]})";

void write_members(const Lab& lab) {
  lab.write("a <i>.json", R"({"instances": ["pardalos/P50-100"], "solvers": [{"solver": "sa-fvsp"}],
    "runs": 3, "limits": {"cpu_seconds": 7200}, "tables": [{"id": "t", "published": "zhang2024-table3",
    "readings": [{"name": "r", "columns": {"SA-FVSP": "sa-fvsp"}}]}]})");
  lab.write("absent.json", R"({"instances": ["tm/*"], "solvers": [{"solver": "sa-fvsp"}]})");
}

TEST(Suite, RunsEachMemberQuicklyAndIndexesTheVerdicts) {
  const Lab lab;
  write_members(lab);
  const Finished run = lab.run(kSuite);
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_EQ(csv_column(lab.out() / "a <i>/runs.csv", "size").size(), 1);
  EXPECT_THAT(
      read_text(lab.out() / "index.html"),
      AllOf(HasSubstr("href=\"a%20%3Ci%3E/report.html\""), HasSubstr("of 40 means reproduced"),
            HasSubstr("only 1 of 30 runs"), HasSubstr("Not run: none of its instances"),
            Not(HasSubstr("<b>")), Not(HasSubstr("<i>"))));
}

TEST(Suite, StatesBothCostsAndRunsTheFullProtocolOnRequest) {
  const Lab lab;
  write_members(lab);
  EXPECT_THAT(lab.run(kSuite, {"--dry-run"}).out, AllOf(HasSubstr("1.000"), HasSubstr("6.0")));
  ASSERT_EQ(lab.run(kSuite, {"--full"}).status, 0);
  EXPECT_EQ(csv_column(lab.out() / "a <i>/runs.csv", "size").size(), 3);
}

TEST(Suite, IsRefusedWholeForOneBadMember) {
  const Lab lab;
  write_members(lab);
  lab.write("absent.json", R"({"instances": ["torus/3"], "solvers": [{"solver": "nobody"}]})");
  EXPECT_THAT(lab.run(kSuite).err, AllOf(HasSubstr("experiments[1].config"), HasSubstr("nobody")));
  EXPECT_FALSE(exists(lab.out()));
}

}  // namespace
}  // namespace fvslab
