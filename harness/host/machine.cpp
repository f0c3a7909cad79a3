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

std::string cpu_model() {
  const std::string line = line_after("/proc/cpuinfo", "model name");
  return line.empty() ? "unknown" : std::string(trim(line.substr(line.find(':') + 1)));
}

}  // namespace

unsigned usable_cores() {
  std::size_t cores = cores_in_affinity();
  for (Path group = line_after("/proc/self/cgroup", "0::/");; group = group.parent_path()) {
    const std::string limit = line_after("/sys/fs/cgroup" / group / "cpu.max", "");
    std::string_view words = limit;
    const auto quota = parse_number<std::size_t>(take_word(words));
    const auto period = parse_number<std::size_t>(take_word(words));
    if (quota && period && *period > 0) cores = std::min(cores, *quota / *period);
    if (!group.has_relative_path()) break;
  }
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
