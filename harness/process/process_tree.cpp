#include "harness/process/process_tree.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <map>
#include <set>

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
    const std::string_view state = take_word(rest);
    state_ = state.empty() ? 'X' : state.front();
    for (std::size_t i = 4; i < fields_.size(); ++i)
      fields_[i] = parse_number<double>(take_word(rest)).value_or(0);
  }

  bool is_stopped() const { return state_ == 'T'; }
  bool has_ended() const { return state_ == 'Z' || state_ == 'X'; }
  /// Whether it catches, blocks or ignores SIGTERM. One that even catches SIGVTALRM, as sort does
  /// and Bash with a trap on EXIT, only cleans up after any signal, and then dies.
  bool expects_sigterm() const {
    const auto has = [this](int mask, int signal) {
      return (static_cast<std::uint64_t>(fields_[mask]) >> (signal - 1) & 1) != 0;
    };
    return has(32, SIGTERM) || has(33, SIGTERM) || (has(34, SIGTERM) && !has(34, SIGVTALRM));
  }
  pid_t parent() const { return static_cast<pid_t>(fields_[4]); }
  double own_seconds() const { return seconds(fields_[14] + fields_[15]); }
  double reaped_seconds() const { return seconds(fields_[16] + fields_[17]); }
  double resident_mb() const { return fields_[24] * getpagesize() / (1 << 20); }

 private:
  static double seconds(double ticks) { return ticks / static_cast<double>(sysconf(_SC_CLK_TCK)); }

  char state_ = 'X';
  std::array<double, 35> fields_{};
};

/// Resident memory with each shared page divided among its users. It is slow to read.
double proportional_mb(pid_t process, double fallback) {
  const std::string text = proc_file(process, "smaps_rollup");
  const std::size_t line = text.find("\nPss:");
  if (line == std::string::npos) return fallback;
  std::string_view rest = std::string_view(text).substr(line + 5);
  return parse_number<double>(take_word(rest)).value_or(0) / 1024;
}

bool reads_pipe(pid_t process) {
  const Path folder = fmt::format("/proc/{}/fd", process);
  return std::ranges::any_of(ids_in(folder), [&](int descriptor) {
    // The link's permissions are the mode that the file was opened in.
    const Path link = folder / std::to_string(descriptor);
    struct stat status {};
    std::error_code gone;
    return is_fifo(link, gone) && lstat(link.c_str(), &status) == 0 &&
           (status.st_mode & S_IWUSR) == 0;
  });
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

TreeUsage tree_usage(bool with_memory) {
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
    usage.has_stopped = usage.has_stopped || stat.is_stopped();
    if (!with_memory) continue;
    usage.memory_mb +=
        processes.size() == 1 ? stat.resident_mb() : proportional_mb(process, stat.resident_mb());
  }
  return usage;
}

std::vector<pid_t> answering_processes() {
  std::map<pid_t, Stat> living;
  std::set<pid_t> parents;
  double all_seconds = 0;
  for (const pid_t process : descendants()) {
    const Stat stat(process);
    if (stat.has_ended()) continue;
    living.emplace(process, stat);
    parents.insert(stat.parent());
    all_seconds += stat.own_seconds() + stat.reaped_seconds();
  }
  std::vector<pid_t> chosen;
  for (const auto& [process, stat] : living) {
    const bool is_parent = parents.contains(process);
    const bool does_the_work = stat.own_seconds() > 0.05 + all_seconds / 2;
    if (is_parent && proc_file(process, "comm") == "timeout\n") continue;
    if (stat.expects_sigterm() || does_the_work || !(is_parent || reads_pipe(process)))
      chosen.push_back(process);
  }
  return chosen;
}

bool is_running(pid_t process) { return !Stat(process).has_ended(); }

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
