#include "harness/host/machine.hpp"

#include <fmt/chrono.h>
#include <sched.h>
#include <sys/utsname.h>

#include <algorithm>
#include <fstream>
#include <set>

#include "harness/host/build_info.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

/// The rest of the first line that starts with `prefix`; empty if there is none.
std::string line_after(const Path& file, std::string_view prefix) {
  std::ifstream stream(file);
  for (std::string line; std::getline(stream, line);) {
    if (line.starts_with(prefix)) return line.substr(prefix.size());
  }
  return "";
}

std::size_t cores_in_affinity() {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) != 0) return 1;
  std::set<std::string> cores;
  for (int cpu = 0; cpu < CPU_SETSIZE; ++cpu) {
    if (!CPU_ISSET(cpu, &allowed)) continue;
    const std::string siblings = line_after(
        fmt::format("/sys/devices/system/cpu/cpu{}/topology/thread_siblings_list", cpu), "");
    cores.insert(siblings.empty() ? std::to_string(cpu) : siblings);
  }
  return cores.size();
}

std::optional<std::size_t> quota_of_group(const Path& group, bool is_v2) {
  const std::string limit = is_v2 ? line_after(group / "cpu.max", "")
                                  : line_after(group / "cpu.cfs_quota_us", "") + ' ' +
                                        line_after(group / "cpu.cfs_period_us", "");
  std::string_view words = limit;
  const auto quota = parse_number<std::size_t>(take_word(words));
  const auto period = parse_number<std::size_t>(take_word(words));
  return quota && period && *period > 0 ? std::optional(*quota / *period) : std::nullopt;
}

std::string cpu_model() {
  const std::string line = line_after("/proc/cpuinfo", "model name");
  return line.empty() ? "unknown" : std::string(trim(line.substr(line.find(':') + 1)));
}

}  // namespace

std::optional<std::size_t> quota_in_cores(const Path& root) {
  std::optional<std::size_t> least;
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string line; std::getline(groups, line);) {
    // As "0::/a/b" in version 2, and "4:cpu,cpuacct:/a/b" in version 1.
    const std::vector<std::string_view> parts = split(line, ':');
    if (parts.size() < 3 || !parts[2].starts_with('/')) continue;
    const bool is_v2 = parts[1].empty();
    if (!is_v2 && std::ranges::count(split(parts[1], ','), "cpu") == 0) continue;
    Path mount = root / "sys/fs/cgroup" / parts[1];
    if (std::error_code unknown; !exists(mount, unknown)) mount = root / "sys/fs/cgroup/cpu";
    for (Path group = Path(line.substr(line.find('/'))).relative_path();;
         group = group.parent_path()) {
      if (const auto cores = quota_of_group(mount / group, is_v2))
        least = std::min(least.value_or(*cores), *cores);
      if (group.empty()) break;
    }
  }
  return least;
}

unsigned usable_cores() {
  const std::size_t cores = std::min(cores_in_affinity(), quota_in_cores("/").value_or(SIZE_MAX));
  return static_cast<unsigned>(std::max<std::size_t>(cores, 1));
}

Provenance current_provenance(unsigned jobs) {
  const BuildInfo build = build_info();
  utsname system{};
  uname(&system);
  return {.started = fmt::format("{:%FT%TZ}", fmt::gmtime(std::time(nullptr))),
          .version = build.version,
          .commit = build.commit,
          .compiler = build.compiler,
          .flags = build.flags,
          .cpu_model = cpu_model(),
          .system = fmt::format("{} {}", system.sysname, system.machine),
          .jobs = jobs};
}

}  // namespace fvslab
