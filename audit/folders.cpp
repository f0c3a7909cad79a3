#include "audit/folders.hpp"

#include <algorithm>

#include "records/experiment.hpp"
#include "support/error.hpp"

namespace fvslab {

std::vector<Path> result_folders_in(const Path& folder) {
  if (!is_directory(folder)) throw InputError("{}: it is not a folder", folder.string());
  if (holds_experiment(folder)) return {folder};
  std::vector<Path> found;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    // A config may be named experiment.json too.
    if (!entry.is_symlink() && holds_experiment(entry) && exists(entry.path() / "journal"))
      found.push_back(entry);
  }
  if (found.empty())
    throw InputError(
        "{}: not a result folder: neither it nor a folder in it has an experiment.json and a "
        "journal",
        folder.string());
  std::ranges::sort(found);
  return found;
}

std::vector<Path> files_in(const Path& folder) {
  std::vector<Path> names;
  if (!is_directory(folder)) return names;
  for (std::filesystem::recursive_directory_iterator entry(folder); entry != end(entry); ++entry) {
    if (entry->path().filename().native().starts_with('.') || AtomicFile::is_draft(*entry)) {
      entry.disable_recursion_pending();
    } else if (!entry->is_directory()) {
      names.push_back(entry->path().lexically_relative(folder));
    }
  }
  std::ranges::sort(names);
  return names;
}

std::vector<Path> ways_out_of(const Path& folder, bool look_below) {
  std::vector<Path> names;
  const Path home = canonical(folder);
  for (std::filesystem::recursive_directory_iterator entry(folder); entry != end(entry); ++entry) {
    if (!look_below) entry.disable_recursion_pending();
    std::error_code nowhere;
    const bool is_file = entry->is_regular_file(nowhere);
    const bool stays = entry->is_symlink() ? is_file && lies_within(canonical(*entry), home)
                                           : is_file || entry->is_directory();
    if (!stays) names.push_back(entry->path().lexically_relative(folder));
  }
  std::ranges::sort(names);
  return names;
}

}  // namespace fvslab
