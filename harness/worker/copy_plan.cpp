#include "harness/worker/copy_plan.hpp"

#include <unistd.h>

#include <algorithm>
#include <deque>
#include <iterator>
#include <set>
#include <utility>

#include "harness/plan/folder_lock.hpp"
#include "harness/worker/scratch_folder.hpp"
#include "support/log.hpp"

namespace fvslab {
namespace {

std::string key_of(const Path& path) { return path == "/" ? "" : path.native(); }

bool is_of_the_kernel(const Path& path) {
  const std::string name = path.native() + '/';
  return name.starts_with("/proc/") || name.starts_with("/sys/") ||
         (name.starts_with("/dev/") && name != "/dev/" && !name.starts_with("/dev/shm/"));
}

/// Scratch folders and the results that are being written are other runs' files.
bool is_of_other_runs(const std::filesystem::directory_entry& entry) {
  std::error_code unknown;
  return entry.path().filename().native().starts_with(ScratchFolder::kPrefix) ||
         (entry.is_directory(unknown) && FolderLock::is_in_use(entry));
}

/// The lowest folder that holds both.
Path common_folder(Path folder, const Path& other) {
  while (folder.has_relative_path() && !other.native().starts_with(folder.native() + '/'))
    folder = folder.parent_path();
  return folder;
}

class CopyPlanner {
 public:
  using Kind = CopyItem::Kind;

  /// Takes in the paths and all below them, level by level. Returns a folder for which there were
  /// no names left, if any.
  Path spread(const std::set<Path>& paths, bool are_named, std::size_t names,
              std::uintmax_t bytes) {
    are_named_ = are_named;
    bytes_left_ = bytes;
    for (const Path& path : paths) queue_.push_back(follow(path));
    Path left_out;
    for (; !queue_.empty(); queue_.pop_front()) {
      const Path path = queue_.front();
      std::error_code unknown;
      const auto status = symlink_status(path, unknown);
      if (is_of_the_kernel(path) || taken_.contains(path)) continue;
      if (is_directory(status)) {
        if (!take_folder(path, names)) left_out = path;
      } else if (is_symlink(status)) {
        take_link(path);
      } else if (is_regular_file(status)) {
        take_file(path);
      }
    }
    return left_out;
  }

  /// The folders to which links among the named files lead. One may be as large as "/".
  const std::set<Path>& linked_folders() const { return linked_folders_; }

  CopyPlan finish() { return std::move(plan_); }

 private:
  static std::vector<Path> contents_of(const Path& folder) {
    std::vector<Path> paths;
    std::error_code fault;
    for (std::filesystem::directory_iterator entry(folder, fault); !fault && entry != end(entry);
         entry.increment(fault)) {
      if (!is_of_other_runs(*entry)) paths.push_back(*entry);
    }
    std::ranges::sort(paths);
    return paths;
  }

  void open_folder(const Path& folder, const std::vector<Path>& contents) {
    plan_[key_of(folder)].kind = Kind::kFolder;
    for (const Path& path : contents) plan_.try_emplace(path);
  }

  /// Gives the copy a folder of its own for each one above a path that has no links in it.
  void open_above(const Path& real) {
    Path folder = "/";
    for (const Path& step : real.relative_path()) {
      if (plan_[key_of(folder)].kind != Kind::kFolder) open_folder(folder, contents_of(folder));
      folder /= step;
    }
  }

  /// Lays out the way along a path, and returns where it leads.
  Path follow(const Path& path) {
    Path real = "/";
    for (const Path& step : path.relative_path()) {
      if (step == "..") real = real.parent_path();
      if (step == ".." || step == "." || step.empty()) continue;
      real /= step;
      if (is_of_the_kernel(real)) break;
      open_above(real);
      std::error_code fault;
      if (!is_symlink(real, fault)) continue;
      // Even a link that leads nowhere yet can be written through.
      const Path target = weakly_canonical(real.parent_path() / read_symlink(real, fault), fault);
      if (fault || is_of_the_kernel(target) || !exists(target.parent_path(), fault)) {
        plan_.try_emplace(real);
        return "/proc";
      }
      open_above(target);
      plan_[real] = {Kind::kAlias, target};
      real = target;
    }
    return real;
  }

  bool take_folder(const Path& folder, std::size_t& names_left) {
    if (access(folder.c_str(), R_OK | X_OK) != 0) return true;
    if (names_left == 0) return false;
    const std::vector<Path> contents = contents_of(folder);
    const std::size_t count = std::min(contents.size(), names_left);
    names_left -= count;
    taken_.insert(folder);
    open_folder(folder, contents);
    std::copy_n(contents.begin(), count, std::back_inserter(queue_));
    return count == contents.size();
  }

  void take_link(const Path& link) {
    taken_.insert(link);
    const Path target = follow(link);
    std::error_code unknown;
    if (are_named_ && is_directory(target, unknown)) {
      linked_folders_.insert(target);
    } else {
      queue_.push_back(target);
    }
  }

  void take_file(const Path& file) {
    taken_.insert(file);
    std::error_code unknown;
    const std::uintmax_t size = file_size(file, unknown);
    const bool is_small = size <= std::min(kLargestCopy, bytes_left_);
    if (is_small) bytes_left_ -= size;
    plan_[file] = {is_small ? Kind::kCopy : Kind::kLoan, "", are_named_};
  }

  CopyPlan plan_;
  std::deque<Path> queue_;
  std::set<std::string> taken_;
  std::set<Path> linked_folders_;
  bool are_named_ = false;
  std::uintmax_t bytes_left_ = 0;
};

}  // namespace

CopyPlan plan_copy(const std::vector<Entry>& entries, std::uintmax_t room) {
  constexpr std::size_t kMostNamed = 200'000;
  constexpr std::size_t kMostAround = 5000;
  std::set<Path> named;
  std::set<Path> around;
  std::set<Path> projects;  // A path that starts with ".." shows how far up the project reaches.
  for (const Entry& entry : entries) {
    const Program& program = entry.now;
    if (program.named.empty() && program.links.empty()) continue;
    around.insert(program.home);
    for (const auto& link : program.links) around.insert(link.second);
    for (const Path path : program.named) {
      named.insert(path);
      projects.insert(common_folder(program.home, path.lexically_normal()));
      std::error_code unknown;
      if (is_regular_file(path, unknown)) around.insert(canonical(path, unknown).parent_path());
    }
  }
  const std::uintmax_t bytes = std::min(4 * kLargestCopy, room / 16);
  CopyPlanner planner;
  const Path left_out = planner.spread(named, true, kMostNamed, bytes);
  if (!left_out.empty()) {
    log_warning("the commands name over {} files, so the runs share {}; none may write there",
                kMostNamed, left_out.string());
  }
  around.insert(planner.linked_folders().begin(), planner.linked_folders().end());
  planner.spread(around, false, kMostAround, bytes);
  projects.erase("/");
  planner.spread(projects, false, kMostAround, bytes);
  return planner.finish();
}

}  // namespace fvslab
