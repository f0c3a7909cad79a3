#pragma once

#include "records/experiment.hpp"

namespace fvslab {

/// Empty if the file cannot be read. A file is read again only if it looks changed. Any thread may
/// call this.
std::string checksum_of(const Path& file);

/// Those that differ from their checksums, or are gone.
std::vector<std::string> changed_files(const WatchedFiles& files);

/// Differs after any write to one of the files, even one that leaves its content as it was.
std::string write_stamp(const WatchedFiles& files);

/// As "a.py, b.py and 3 more files".
std::string names_in_words(const std::vector<std::string>& paths);

/// changed_files(), told apart. Where files are gone, a result folder has more likely moved.
struct FileChanges {
  std::vector<std::string> changed;
  std::vector<std::string> gone;
};
FileChanges file_changes(const WatchedFiles& files);

}  // namespace fvslab
