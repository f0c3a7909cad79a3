#include "harness/worker/private_copy.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <linux/magic.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

#include <algorithm>
#include <set>
#include <thread>
#include <tuple>

#include "records/watched_files.hpp"
#include "support/error.hpp"

namespace fvslab {
namespace {

using CopyKind = CopyItem::Kind;

std::size_t most_loans() {
  rlimit files{};
  getrlimit(RLIMIT_NOFILE, &files);
  return files.rlim_cur < 64 ? 0 : std::min<rlim_t>(files.rlim_cur / 2, 4096);
}

/// File times move in steps. A write in the step in which a stamp was taken would not show.
void await_next_file_time(const Path& folder) {
  const auto touched = [&] {
    struct stat status {};
    utimensat(AT_FDCWD, folder.c_str(), nullptr, 0);
    stat(folder.c_str(), &status);
    return std::tuple(status.st_ctim.tv_sec, status.st_ctim.tv_nsec);
  };
  const auto first = touched();
  for (int step = 0; step < 4000 && touched() == first; ++step) usleep(500);
}

}  // namespace

PrivateCopy::PrivateCopy(const std::vector<Entry>& entries) : entries_(entries) {
  for (const Entry& entry : entries) {
    if (entry.now.named.empty() && entry.now.links.empty()) continue;
    originals_.insert(entry.now.files.begin(), entry.now.files.end());
    if (!folder_) folder_.emplace(ScratchFolder::parent_for_programs());
  }
  root_ = root();
  struct statfs disk {};
  is_in_memory_ =
      folder_ && statfs(folder_->path().c_str(), &disk) == 0 && disk.f_type == TMPFS_MAGIC;
}

void PrivateCopy::prepare() {
  if (!folder_) return;
  // The copy may have caught a file in the middle of an edit that was then undone.
  const std::string stamp = write_stamp(originals_);
  if (std::exchange(stamp_of_originals_, stamp) != stamp || plan_.empty()) {
    remove_by_force(root_);
    stamps_.clear();
    shared_.clear();
    const std::uintmax_t room = space(folder_->path()).available;
    plan_ = plan_copy(entries_, room);
    // Each core may have a job, and the runs need room too.
    spare_bytes_ = room / (2 * std::uintmax_t{std::max(std::thread::hardware_concurrency(), 1U)});
  }
  start_loans();
  try {
    restore();
  } catch (const std::filesystem::filesystem_error& error) {
    loans_.clear();
    throw InputError("{}: cannot make a job's own copy: {}. Set $TMPDIR to a folder with more room",
                     error.path1().string(), error.code().message());
  }
}

void PrivateCopy::start_loans() {
  const std::size_t most = most_loans();
  for (auto& [path, item] : plan_) {
    if (item.kind != CopyKind::kLoan) continue;
    Descriptor file(loans_.size() < most ? open(path.c_str(), O_RDONLY | O_CLOEXEC) : -1);
    if (fcntl(file.get(), F_SETLEASE, F_RDLCK) == 0) {
      loans_.emplace_back(path, std::move(file));
      continue;
    }
    // There is no lease on another user's file, or on most network disks.
    item.kind = CopyKind::kLink;
    if (!item.is_named || access(path.c_str(), W_OK) != 0) continue;
    std::error_code unknown;
    if (const auto size = std::filesystem::file_size(path, unknown); size <= spare_bytes_) {
      spare_bytes_ -= size;
      item.kind = CopyKind::kCopy;
      stamps_.erase(path);
    } else {
      shared_[path] = write_stamp({{path, ""}});
    }
  }
}

bool PrivateCopy::end_loans() {
  bool are_kept = true;
  for (const auto& [path, file] : loans_) {
    if (fcntl(file.get(), F_GETLEASE) == F_RDLCK) continue;
    plan_.at(path).kind = CopyKind::kCopy;
    written_.insert(path);
    stamps_.erase(path);
    are_kept = false;
  }
  loans_.clear();
  for (const auto& [path, stamp] : shared_) {
    if (stamp == write_stamp({{path, ""}})) continue;
    throw InputError(
        "{}: was written to during a run, and all runs share it, as $TMPDIR has no room for a copy "
        "for each job",
        path);
  }
  return are_kept;
}

void PrivateCopy::restore() {
  // A folder is mended before its contents, so nothing is ever done through a link that a run left.
  std::set<std::string, std::less<>> changed;
  for (auto& [path, item] : plan_) {
    const auto laid = stamps_.find(path);
    if (laid != stamps_.end()) {
      // A link changes only with its folder.
      const bool is_link = item.kind != CopyKind::kFolder && item.kind != CopyKind::kCopy;
      if (is_link && !changed.contains(std::string_view(path).substr(0, path.rfind('/')))) continue;
      if (laid->second == stamp_of(path)) continue;
    }
    lay_out(path, item);
    changed.insert(path);
  }
  if (changed.empty()) return;
  for (const std::string& path : changed) {
    const std::string folder = path.substr(0, path.rfind('/'));
    stamps_[path] = stamp_of(path);
    stamps_[folder] = stamp_of(folder);
  }
  await_next_file_time(folder_->path());
}

void PrivateCopy::lay_out(const std::string& path, const CopyItem& item) const {
  namespace fs = std::filesystem;
  const Path place = root_ + path;
  if (item.kind == CopyKind::kFolder && is_directory(symlink_status(place))) {
    permissions(place, fs::perms::owner_all);
    for (const Path& found : std::vector<Path>(fs::directory_iterator(place), {})) {
      if (!plan_.contains(found.native().substr(root_.size()))) remove_by_force(found);
    }
    return;
  }
  remove_by_force(place);
  if (item.kind == CopyKind::kFolder) {
    create_directory(place);
    permissions(place, fs::perms::owner_all);
  } else if (item.kind == CopyKind::kCopy && access(path.c_str(), R_OK) == 0) {
    fs::copy_file(path, place);
    last_write_time(place, fs::last_write_time(path));  // Python and make go by it.
  } else if (item.kind != CopyKind::kCopy || access(path.c_str(), F_OK) == 0) {
    fs::create_symlink(item.kind == CopyKind::kAlias ? root_ + item.target : path, place);
  }
}

std::string PrivateCopy::stamp_of(const std::string& path) const {
  struct stat status {};
  if (lstat((root_ + path).c_str(), &status) != 0) return "";
  // On tmpfs, a write through mmap may move only the time of access.
  const bool counts_access =
      is_in_memory_ && S_ISREG(status.st_mode) &&
      (static_cast<std::uintmax_t>(status.st_size) <= kLargestCopy || written_.contains(path));
  const timespec accessed = counts_access ? status.st_atim : timespec{};
  return fmt::format("{} {}.{} {}.{}", status.st_ino, status.st_ctim.tv_sec, status.st_ctim.tv_nsec,
                     accessed.tv_sec, accessed.tv_nsec);
}

}  // namespace fvslab
