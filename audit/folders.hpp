#pragma once

#include <vector>

#include "support/files.hpp"

namespace fvslab {

/// `folder` if it is a result folder, and otherwise those in it, as a suite has. Throws InputError
/// if there is none.
std::vector<Path> result_folders_in(const Path& folder);

/// The names of the files below a folder, in order, without hidden ones and drafts.
std::vector<Path> files_in(const Path& folder);

/// The names in a folder that are no plain file or folder, and no link to a file within it. Reading
/// one might show what the folder does not hold, or never end.
std::vector<Path> ways_out_of(const Path& folder, bool look_below);

}  // namespace fvslab
