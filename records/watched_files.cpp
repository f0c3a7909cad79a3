#include "records/watched_files.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <mutex>

#include "support/error.hpp"
#include "support/sha256.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

/// A copy that keeps the old time of writing, as `cp -p` makes, still moves the time of change.
std::string stamp_of(const std::string& file, bool with_change_time) {
  struct stat status {};
  if (stat(file.c_str(), &status) != 0) return "";
  const timespec& time = with_change_time ? status.st_ctim : status.st_mtim;
  return fmt::format("{} {} {}.{};", status.st_ino, status.st_size, time.tv_sec, time.tv_nsec);
}

}  // namespace

std::string checksum_of(const Path& file) {
  static std::mutex mutex;
  static std::map<std::string, std::pair<std::string, std::string>> stamps_and_checksums;
  const std::string stamp = stamp_of(file, true);
  if (stamp.empty() || access(file.c_str(), R_OK) != 0 || !is_regular_file(file)) return "";
  const std::scoped_lock lock(mutex);
  auto& known = stamps_and_checksums[file];
  if (known.first == stamp) return known.second;

  Sha256 digest;
  read_in_blocks(file, [&](std::string_view block) { digest.add(block); });
  known = {stamp, digest.finish().substr(0, 16)};
  return known.second;
}

std::vector<std::string> changed_files(const WatchedFiles& files) {
  std::vector<std::string> changed;
  for (const auto& [path, checksum] : files) {
    if (checksum_of(path) != checksum) changed.push_back(path);
  }
  return changed;
}

std::string write_stamp(const WatchedFiles& files) {
  std::string stamp;
  for (const auto& file : files) stamp += stamp_of(file.first, false);
  return stamp;
}

std::string names_in_words(const std::vector<std::string>& paths) {
  constexpr std::size_t kMostNames = 8;
  std::vector<std::string> names(std::min(paths.size(), kMostNames));
  for (std::size_t i = 0; i < names.size(); ++i) names[i] = Path(paths[i]).filename();
  if (names.size() == paths.size()) return join(names);
  return fmt::format("{} and {}", join(names), count_of(paths.size() - names.size(), "more file"));
}

FileChanges file_changes(const WatchedFiles& files) {
  FileChanges changes;
  for (const std::string& path : changed_files(files))
    (checksum_of(path).empty() ? changes.gone : changes.changed).push_back(path);
  return changes;
}

}  // namespace fvslab
