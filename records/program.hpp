#pragma once

#include <map>
#include <string>
#include <vector>

namespace fvslab {

/// The checksums of the files that make up a program, by their full paths.
using WatchedFiles = std::map<std::string, std::string>;

/// An entry's program as it is on this machine, now. It is not stored.
struct Program {
  std::vector<std::string> words;  ///< The command, with full paths.
  /// What a run's working folder holds, so that relative paths work: targets by their names.
  std::map<std::string, std::string> links;
  WatchedFiles files;
  std::string build;  ///< Differs from the entry's when older runs are kept.
  bool lists_dependencies = false;
};

}  // namespace fvslab
