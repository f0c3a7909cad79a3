#include <set>

#include "support/text.hpp"
#include "tests/helpers/script_lab.hpp"

namespace fvslab {
namespace {

/// Stands in for Slurm, with a file for the queue of each cluster.
class MockSlurm : public ScriptLab {
 protected:
  MockSlurm() {
    const std::string options = R"sh(cd "$(dirname "$0")/.."; cluster=${cluster:-local}
for word; do
  [ "$last" = -M ] && cluster=$word; last=$word
  case $word in
    --clusters=*) cluster=${word#*=} ;; -M?*) cluster=${word#-M} ;;
    --array=*) array=${word#*=} ;; --job-name=*) name=${word#*=} ;;
  esac
done
)sh";
    script("bin/scontrol",
           options + "[ $cluster = small ] && echo MaxArraySize = 3 || echo MaxArraySize = 10001");
    script("bin/squeue", options + "touch $cluster; cat $cluster");
    script("bin/sbatch",
           "cluster=$SBATCH_CLUSTERS\n" + options + R"sh([ ${#array} -le 4096 ] || exit
echo $array | tr , '\n' | awk -F- -v name=$name '{ for (i = $1; i <= $NF; i++) print i, name }' >> $cluster
echo "7;$cluster")sh");
  }

  std::string submit(int tasks, Words options = {}) const {
    options.insert(options.end(), {"--slurm", "--tasks", std::to_string(tasks)});
    const Finished submitted = lab.run(
        config(R"("solver": "trsa")", R"("runs": 4000, "limits": {"cpu_seconds": 1})"), options);
    EXPECT_EQ(submitted.status, 0) << submitted.err;
    return submitted.out;
  }

  ScopedVariable path{"PATH", (lab / "bin").string() + ':' + std::getenv("PATH")};
};

TEST_F(MockSlurm, ScatteredTasksAreEachSubmittedOnceInTextsThatSlurmTakes) {
  submit(4000);
  lab.write("local", Process({"awk", "$1 % 3 == 0", lab / "local"}).wait().out);
  EXPECT_GT(split(trim(submit(4000)), '\n').size(), 1);
  const std::string queue = read_bytes(lab / "local");
  const auto tasks = split(trim(queue), '\n');
  EXPECT_EQ(tasks.size(), 4000);
  EXPECT_EQ(std::set(tasks.begin(), tasks.end()).size(), 4000);
}

TEST_F(MockSlurm, TasksOnAnotherClusterAreNotSubmittedAgain) {
  for (const Words& options : std::vector<Words>{
           {"--sbatch=--clusters=far"}, {"--sbatch=-Mfar"}, {"--sbatch=-M", "--sbatch=far"}, {}}) {
    const ScopedVariable chosen("SBATCH_CLUSTERS", options.empty() ? "far" : "");
    remove_all(lab.out());
    lab.write("far", "");
    EXPECT_THAT(submit(2, options), HasSubstr("submitted"));
    remove_all(lab.out() / "slurm");
    EXPECT_THAT(submit(2, options), HasSubstr("nothing to submit"));
  }
}

TEST_F(MockSlurm, AFolderRemembersItsClusters) {
  EXPECT_THAT(submit(9, {"--sbatch=--clusters=small"}), HasSubstr("tasks 1-2 of 2"));
  EXPECT_THAT(submit(9), HasSubstr("nothing to submit"));
}

}  // namespace
}  // namespace fvslab
