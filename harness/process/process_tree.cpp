#include "harness/process/process_tree.hpp"

#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <map>

#include "harness/process/process_stat.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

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

std::vector<pid_t> ids_in(const Path& folder) {
  std::vector<pid_t> ids;
  std::error_code gone;
  for (std::filesystem::directory_iterator entry(folder, gone); !gone && entry != end(entry);
       entry.increment(gone)) {
    if (const auto id = parse_number<pid_t>(entry->path().filename().native())) ids.push_back(*id);
  }
  return ids;
}

std::vector<pid_t> descendants() {
  // Some kernels do not list children; there, every process must be asked for its parent.
  static const bool lists_children = access("/proc/thread-self/children", R_OK) == 0;
  std::map<pid_t, std::vector<pid_t>> by_parent;
  if (!lists_children) {
    for (const pid_t process : ids_in("/proc"))
      by_parent[ProcessStat(process).parent()].push_back(process);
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

}  // namespace fvslab
