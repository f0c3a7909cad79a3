#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

TEST(Slurm, ACancelledTaskIsSubmittedAgainAndTheRowsEqualALocalRun) {
  NEED_ALL_TOOLS();
  constexpr std::string_view kOnCluster = R"({"instances": ["pardalos/P100-?00"], "runs": 24,
      "solvers": [{"solver": "russo-sa"}], "limits": {"work": WORK, "cpu_seconds": 40}})";
  std::string config(kOnCluster);
#ifdef __SANITIZE_ADDRESS__
  config.replace(config.find("WORK"), 4, "100000");
#else
  config.replace(config.find("WORK"), 4, "1000000");
#endif
  const Lab cluster;
  const Finished scenario =
      Process({source_folder() / "scripts/with-slurm",
               source_folder() / "tests/harness/cluster/slurm_scenario.sh", FVSLAB_PROGRAM,
               cluster.write("it's.json", config), cluster.out()})
          .wait();
  ASSERT_EQ(scenario.status, 0) << scenario.out << scenario.err;
  EXPECT_THAT(scenario.out,
              AllOf(HasSubstr("tasks 1-4 of 4; 120 runs to go"),
                    HasSubstr("nothing to submit: 120 runs to go, 4 tasks queued"),
                    HasSubstr("asked for 384M and 31:00 with it's; text"),
                    HasSubstr("tasks 1 of 4;"), HasSubstr("nothing to submit: 0 runs to go")));
  const Lab local;
  local.run(config);
  EXPECT_EQ(cluster.untimed_rows(), local.untimed_rows());
  EXPECT_EQ(cluster.journal_length(), 120);
}

}  // namespace
}  // namespace fvslab
