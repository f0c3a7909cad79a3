#pragma once

#include <span>

#include "audit/recipe.hpp"

namespace fvslab {

/// The author's own files, as an archive holds them. They keep their places below the lowest folder
/// that holds them all, so that each relative path still leads where it did.
class FileTree {
 public:
  explicit FileTree(std::span<const Recipe> recipes);

  /// From the top of the tree; empty for a file that it lacks.
  Path place_of(const Path& file) const;

  /// `text` with a path from `base` for each full path that leads into the tree.
  std::string with_relative_paths(std::string text, const Path& base) const;

  /// Copies the files to a new folder. Returns what may keep a copy from working elsewhere.
  std::vector<std::string> write(const Path& target) const;

 private:
  /// Where `text` has full paths that lead into the tree, each as its start and its length.
  std::map<std::size_t, std::size_t> full_paths_in(const std::string& text) const;
  bool has(const Path& path) const;
  void make_room_for(const std::string& text, const Path& base);
  void widen_to(const Path& folder);
  std::string portable_config(const Recipe& recipe) const;

  std::span<const Recipe> recipes_;
  std::set<Path> files_;
  std::set<Path> folders_;
  Path top_;
};

}  // namespace fvslab
