#include "harness/plan/folder_lock.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include "records/experiment.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

constexpr std::string_view kLocks = ".locks";

Descriptor open_lock(const Path& folder, const std::string& name) {
  return Descriptor::open(folder / kLocks / name, O_RDWR | O_CREAT);
}

/// A file system that has no locks must not stop the work.
bool try_lock(const Descriptor& file, int kind) {
  return flock(file.get(), kind | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

}  // namespace

Shard Shard::parse(std::string_view text) {
  const std::vector<std::string_view> parts = split(text, '/');
  const Shard shard{parse_number<std::size_t>(parts.front()).value_or(0),
                    parse_number<std::size_t>(parts.back()).value_or(0)};
  if (parts.size() != 2 || shard.index == 0 || shard.index > shard.count) {
    throw InputError("--shard: expected I/N with I from 1 to N, found {}", quote(text));
  }
  return shard;
}

void require_ours_or_empty(const Path& folder) {
  if (!exists(folder)) return;
  if (!is_directory(folder)) throw InputError("{}: is a file, not a folder", folder.string());
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    if (entry.path().filename() == kLocks || AtomicFile::is_draft(entry.path())) continue;
    if (holds_experiment(folder)) return;
    throw InputError("{}: holds {} and is not a result folder; choose a new or empty --out",
                     folder.string(), quote(entry.path().filename().string()));
  }
}

FolderLock::FolderLock(const Path& folder, std::optional<Shard> shard) : folder_(folder) {
  require_ours_or_empty(folder);
  create_folder(folder / kLocks);
  in_turn([&] {
    whole_ = open_lock(folder, "whole");
    if (shard)
      shard_ = open_lock(folder, fmt::format("shard-{}-of-{}", shard->index, shard->count));
    if (!try_lock(whole_, shard ? LOCK_SH : LOCK_EX) || (shard && !try_lock(shard_, LOCK_EX))) {
      throw InputError("{}: another fvslab is working in this folder", folder.string());
    }
  });
}

void FolderLock::in_turn(const std::function<void()>& action) const {
  const Descriptor turn = open_lock(folder_, "turn");
  TEMP_FAILURE_RETRY(flock(turn.get(), LOCK_EX));
  action();
}

bool FolderLock::leave(const std::function<void()>& action_if_last) {
  bool is_last = false;
  in_turn([&] {
    const Descriptor whole = std::move(whole_);
    is_last = try_lock(whole, LOCK_EX);
    if (is_last) action_if_last();
  });
  return is_last;
}

bool FolderLock::is_in_use(const Path& folder) {
  const auto open_if_there = [&](const char* name) {
    return Descriptor(open((folder / kLocks / name).c_str(), O_RDWR | O_CLOEXEC));
  };
  // In turn, so that a process that is entering does not take this look for a rival.
  const Descriptor turn = open_if_there("turn");
  TEMP_FAILURE_RETRY(flock(turn.get(), LOCK_EX));
  return !try_lock(open_if_there("whole"), LOCK_EX);
}

}  // namespace fvslab
