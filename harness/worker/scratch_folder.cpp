#include "harness/worker/scratch_folder.hpp"

#include <fmt/format.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include <cstdlib>
#include <initializer_list>
#include <vector>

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
  if (!fault) return;
  // One folder at a time, as the fault may also have been a lack of file descriptors.
  std::vector<Path> found = {path};
  for (std::size_t next = 0; next < found.size(); ++next) {
    if (!fs::is_directory(fs::symlink_status(found[next], fault))) continue;
    fs::permissions(found[next], fs::perms::owner_all, fault);
    for (fs::directory_iterator entry(found[next], fault); !fault && entry != end(entry);
         entry.increment(fault)) {
      found.push_back(*entry);
    }
  }
  for (; !found.empty(); found.pop_back()) fs::remove(found.back(), fault);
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
