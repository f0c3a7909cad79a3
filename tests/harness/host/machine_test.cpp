#include "harness/host/machine.hpp"

#include <csignal>

#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

TEST(Machine, TakesTheTightestQuotaOfEitherCgroupVersion) {
  const TempFolder root;
  EXPECT_FALSE(quota_in_cores(root.path()));
  root.write("proc/self/cgroup", "5:cpuset:/\n4:cpu,cpuacct:/a/b\n0::/c\n");
  for (const auto& [group, quota] : std::map<Path, std::string>{{"a/b", "-1"}, {"a", "350000"}}) {
    root.write("sys/fs/cgroup/cpu,cpuacct" / group / "cpu.cfs_quota_us", quota);
    root.write("sys/fs/cgroup/cpu,cpuacct" / group / "cpu.cfs_period_us", "100000");
  }
  root.write("sys/fs/cgroup/c/cpu.max", "max 100000");
  EXPECT_EQ(quota_in_cores(root.path()), 3);
  root.write("sys/fs/cgroup/cpu.max", "200000 100000");
  EXPECT_EQ(quota_in_cores(root.path()), 2);
}

TEST(Machine, AsProcessOneItEndsOnSigtermOutsideARun) {
  NEED_ALL_TOOLS();
  const TempFolder folder;
  // Opening the pipe for writing returns once fvslab has opened it to read.
  const char* script = R"sh(mkfifo "$1"; unshare -rpf "$0" info "$1" & exec 3>"$1"
      kill $(cat /proc/$!/task/$!/children); wait $!)sh";
  EXPECT_EQ(
      Process({"timeout", "60", "sh", "-c", script, FVSLAB_PROGRAM, folder / "pipe"}).wait().status,
      128 + SIGTERM);
}

}  // namespace
}  // namespace fvslab
