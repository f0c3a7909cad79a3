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

/// Why an entry's runs are not of its program as it is now; empty if nothing shows that.
std::string stale_note(const Entry& entry);

}  // namespace fvslab
