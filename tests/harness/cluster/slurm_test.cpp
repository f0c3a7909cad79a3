#include "datasets/catalogue/manifest.hpp"
#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

void expect_edit_to_fail_the_gate(Words command, const Words& options) {
  const TempFolder folder;
  setenv("FVSLAB_DATA", (folder / "data").c_str(), 1);
  // A task finds this graph only through FVSLAB_DATA.
  const Path graph = folder / "data/pace2022/h_002.gr";
  const ListedInstance& listed = *find_listed("pace2022/h_002");
  create_folder(graph.parent_path());
  run_fvslab({"convert", fmt::format("gnm/{}-{}-1", listed.vertices, listed.arcs), graph});
  command.insert(command.end(), {source_folder() / "tests/harness/cluster/edit_scenario.sh",
                                 FVSLAB_PROGRAM, folder.path()});
  command.insert(command.end(), options.begin(), options.end());
  const Finished scenario = Process(command).wait();
  ASSERT_EQ(scenario.status, 0) << scenario.out << scenario.err;
  EXPECT_THAT(scenario.out, AllOf(HasSubstr("self_reported"), Not(HasSubstr("answer_only")),
                                  HasSubstr("mine: regression"), HasSubstr("status 1")));
  if (!options.empty()) {
    EXPECT_THAT(scenario.out, HasSubstr("nothing to submit: 6 runs to go, 2 tasks queued"));
  }
}

TEST(EditAndRerun, FailsTheGateLocally) { expect_edit_to_fail_the_gate({}, {}); }

TEST(Slurm, AnEditAndARerunFailTheGateWhateverTheUsersSettings) {
  NEED_ALL_TOOLS();
  expect_edit_to_fail_the_gate({source_folder() / "scripts/with-slurm"}, {"--slurm"});
}

TEST(Slurm, CancelledAndRequeuedTasksGoOnAndTheRowsEqualALocalRun) {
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
