#include "harness/worker/scratch_folder.hpp"

#include <fmt/format.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include <cstdlib>
#include <initializer_list>

namespace fvslab {
namespace {

bool forbids_programs(const Path& folder) {
  struct statvfs disk {};
  return statvfs(folder.c_str(), &disk) == 0 && (disk.f_flag & ST_NOEXEC) != 0;
}

}  // namespace

void remove_by_force(const Path& path) {
  namespace fs = std::filesystem;
  std::error_code fault;
  fs::remove_all(path, fault);
  if (!fault || !fs::is_directory(fs::symlink_status(path, fault))) return;
  fs::permissions(path, fs::perms::owner_all, fault);
  for (fs::recursive_directory_iterator entry(path, fault); !fault && entry != end(entry);
       entry.increment(fault)) {
    if (fs::is_directory(entry->symlink_status(fault)))
      fs::permissions(*entry, fs::perms::owner_all, fault);
  }
  fs::remove_all(path, fault);
}

Path ScratchFolder::usual_parent() {
  const char* chosen = std::getenv("TMPDIR");
  return chosen == nullptr || *chosen == '\0' ? "/tmp" : std::filesystem::absolute(chosen);
}

Path ScratchFolder::parent_for_programs() {
  if (!forbids_programs(usual_parent())) return usual_parent();
  for (const char* other :
       std::initializer_list<const char*>{"/tmp", "/var/tmp", "/dev/shm", std::getenv("HOME")}) {
    if (other != nullptr && access(other, W_OK) == 0 && !forbids_programs(other)) return other;
  }
  return usual_parent();
}

ScratchFolder::ScratchFolder(const Path& parent) {
  std::string name = parent / fmt::format("{}XXXXXX", kPrefix);
  if (mkdtemp(name.data()) == nullptr)
    throw_errno(parent.string() + ": cannot make a run's scratch folder; see $TMPDIR");
  path_ = name;
}

}  // namespace fvslab
