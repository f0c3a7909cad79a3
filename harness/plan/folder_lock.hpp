#pragma once

#include <functional>
#include <optional>

#include "support/files.hpp"

namespace fvslab {

/// One of `count` interleaved parts of a plan, counted from 1.
struct Shard {
  std::size_t index = 1;
  std::size_t count = 1;

  /// From "I/N". Throws InputError.
  static Shard parse(std::string_view text);
  static std::size_t index_of(std::size_t position, std::size_t count) {
    return position % count + 1;
  }
};

/// Throws InputError unless the folder is new, empty or a result folder.
void require_ours_or_empty(const Path& folder);

/// Creates a result folder and keeps other fvslab processes out of it while this object lives.
/// Different shards may share it, as each writes only its own journal file. The kernel drops the
/// locks of a process that is killed.
class FolderLock {
 public:
  explicit FolderLock(const Path& folder, std::optional<Shard> shard = std::nullopt);

  /// Calls `action` while no other shard is entering, leaving or calling this.
  void in_turn(const std::function<void()>& action) const;

  /// Lets the folder go. First calls `action`, if nobody else is in the folder, and says so.
  bool leave(const std::function<void()>& action_if_last);

  static bool is_in_use(const Path& folder);

 private:
  Path folder_;
  Descriptor whole_;
  Descriptor shard_;
};

}  // namespace fvslab
