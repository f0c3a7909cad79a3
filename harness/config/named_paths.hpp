#pragma once

// Finds the paths in a command's words and in scripts. A word has no type, so whatever part of it
// is the name of something beside the config is taken for a path.

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "support/files.hpp"

namespace fvslab {

/// The parts of a word that may be paths: all of it, the value of --key=value or -Kvalue, the items
/// of a list such as a:b, and the words of shell text. Each comes with whether that text writes to
/// it.
std::map<std::string, bool> path_candidates(std::string_view word);

/// By its extension, or because it may be run.
bool is_code(const Path& file);

/// The files under a folder, in order, without hidden ones, logs, caches and result folders. It
/// gives up, with nothing, after looking at `most` names.
std::optional<std::vector<Path>> files_under(const Path& folder, std::size_t most = SIZE_MAX);

/// The code that a script calls or imports by name, from its own folder, from `base`, or from a
/// folder that it names. Each comes
/// with the path that leads to it from `base`, if the script has one.
std::vector<std::pair<Path, Path>> code_named_in(const Path& script, const Path& base);

}  // namespace fvslab
