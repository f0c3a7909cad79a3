#include "harness/process/process_tree.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <map>

#include "harness/host/run_clock.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

/// Empty if the process is gone, as it may be at any moment.
std::string proc_file(pid_t process, std::string_view name) {
  const Descriptor file(
      open(fmt::format("/proc/{}/{}", process, name).c_str(), O_RDONLY | O_CLOEXEC));
  std::string text;
  std::array<char, 4096> block{};
  for (ssize_t count = 0; (count = read(file.get(), block.data(), block.size())) > 0;)
    text.append(block.data(), count);
  return text;
}

/// The entries of a folder in /proc that are numbers.
std::vector<pid_t> ids_in(const Path& folder) {
  std::vector<pid_t> ids;
  std::error_code gone;
  for (std::filesystem::directory_iterator entry(folder, gone); !gone && entry != end(entry);
       entry.increment(gone)) {
    if (const auto id = parse_number<pid_t>(entry->path().filename().native())) ids.push_back(*id);
  }
  return ids;
}

/// /proc/PID/stat, by the field numbers of proc(5).
class Stat {
 public:
  explicit Stat(pid_t process) {
    const std::string text = proc_file(process, "stat");
    std::string_view rest =
        std::string_view(text).substr(text.rfind(')') + 1);  // A name may hold anything.
    for (std::size_t i = 3; i < fields_.size(); ++i)
      fields_[i] = parse_number<double>(take_word(rest)).value_or(0);
  }

  pid_t parent() const { return static_cast<pid_t>(fields_[4]); }
  double own_seconds() const { return seconds(fields_[14] + fields_[15]); }
  double reaped_seconds() const { return seconds(fields_[16] + fields_[17]); }
  double resident_mb() const { return fields_[24] * getpagesize() / (1 << 20); }

 private:
  static double seconds(double ticks) { return ticks / static_cast<double>(sysconf(_SC_CLK_TCK)); }

  std::array<double, 25> fields_{};
};

/// Resident memory with each shared page divided among its users. It is slow to read.
double proportional_mb(pid_t process, double fallback) {
  const std::string text = proc_file(process, "smaps_rollup");
  const std::size_t line = text.find("\nPss:");
  if (line == std::string::npos) return fallback;
  std::string_view rest = std::string_view(text).substr(line + 5);
  return parse_number<double>(take_word(rest)).value_or(0) / 1024;
}

std::vector<pid_t> listed_children(pid_t process) {
  std::vector<pid_t> children;
  for (const pid_t thread : ids_in(fmt::format("/proc/{}/task", process))) {
    const std::string text = proc_file(process, fmt::format("task/{}/children", thread));
    for (std::string_view rest = text; const auto child = parse_number<pid_t>(take_word(rest));)
      children.push_back(*child);
  }
  return children;
}

}  // namespace

void become_subreaper() { prctl(PR_SET_CHILD_SUBREAPER, 1); }

std::vector<pid_t> descendants() {
  // Some kernels do not list children; there, every process must be asked for its parent.
  static const bool lists_children = access("/proc/thread-self/children", R_OK) == 0;
  std::map<pid_t, std::vector<pid_t>> by_parent;
  if (!lists_children) {
    for (const pid_t process : ids_in("/proc"))
      by_parent[Stat(process).parent()].push_back(process);
  }
  std::vector<pid_t> found = {getpid()};
  for (std::size_t i = 0; i < found.size(); ++i) {
    const std::vector<pid_t> children =
        lists_children ? listed_children(found[i]) : std::move(by_parent[found[i]]);
    found.insert(found.end(), children.begin(), children.end());
  }
  found.erase(found.begin());
  return found;
}

TreeUsage tree_usage() {
  rusage reaped{};
  getrusage(RUSAGE_CHILDREN, &reaped);
  TreeUsage usage{cpu_seconds_of(reaped)};
  // A parent is read before its children, so one that is reaped meanwhile is never counted twice.
  const std::vector<pid_t> processes = descendants();
  for (const pid_t process : processes) {
    const Stat stat(process);
    clockid_t clock{};
    const double precise = clock_getcpuclockid(process, &clock) == 0 ? seconds_on(clock) : 0;
    usage.cpu_seconds += std::max(precise, stat.own_seconds()) + stat.reaped_seconds();
    usage.memory_mb +=
        processes.size() == 1 ? stat.resident_mb() : proportional_mb(process, stat.resident_mb());
  }
  return usage;
}

void kill_descendants() {
  // The children of a killed process become ours, so this goes on until there is no child left.
  while (waitpid(-1, nullptr, WNOHANG) >= 0) {
    bool killed_any = false;
    for (const pid_t process : descendants())
      killed_any = kill(process, SIGKILL) == 0 || killed_any;
    if (killed_any) waitpid(-1, nullptr, 0);
    while (waitpid(-1, nullptr, WNOHANG) > 0) continue;
  }
}

double cpu_seconds_of(const rusage& usage) {
  return static_cast<double>(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
         1e-6 * static_cast<double>(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
}

}  // namespace fvslab
