#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

namespace fvslab {

/// The checksums of the files that make up a program, by their full paths.
using WatchedFiles = std::map<std::string, std::string>;

/// An entry's program as it is on this machine, now. It is not stored.
struct Program {
  std::vector<std::string> words;  ///< The command, with full paths.
  /// The words that were paths from the config's folder. A run gets them in its private copy.
  std::set<std::size_t> relative_words;
  /// What a run's working folder holds, so that relative paths work: targets by their names.
  std::map<std::string, std::string> links;
  std::string home;             ///< The config's folder.
  std::set<std::string> named;  ///< The full paths of what the entry names by relative ones.
  WatchedFiles files;
  std::string build;  ///< Differs from the entry's when older runs are kept.
  bool lists_dependencies = false;
};

}  // namespace fvslab
