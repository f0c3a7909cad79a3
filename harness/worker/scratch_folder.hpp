#pragma once

#include <string_view>

#include "support/files.hpp"

namespace fvslab {

/// Removes a file or a folder, even one that a program has left without permissions. It follows no
/// link.
void remove_by_force(const Path& path);

/// A new folder that only this user can enter, and that is removed with this object.
class ScratchFolder {
 public:
  static constexpr std::string_view kPrefix = "fvslab-run-";

  /// $TMPDIR, or /tmp.
  static Path usual_parent();
  /// The same, unless its file system forbids running programs, as on some clusters.
  static Path parent_for_programs();

  explicit ScratchFolder(const Path& parent);
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() { remove_by_force(path_); }

  const Path& path() const { return path_; }

 private:
  Path path_;
};

}  // namespace fvslab
