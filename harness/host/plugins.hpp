#pragma once

#include <string>

#include "records/experiment.hpp"
#include "support/files.hpp"

namespace fvslab {

/// Loads a shared library, which registers its solvers and rules. Throws InputError if it cannot be
/// loaded, was built for another version of the plugin API, or registers nothing.
void load_plugin(const Path& library);

/// A hash of the code behind a registered solver: ours, and its plugin's if it has one.
std::string build_of(std::string_view solver);

/// The library behind a solver or a rule; nothing for a built-in one.
WatchedFiles files_of(std::string_view id);

/// A program's build, together with that of the entry's reductions.
std::string build_with_rules(const std::string& build, const Entry& entry);

/// Why the runs of a built-in solver are not of it as it is now; empty if they are.
std::string other_build_note(const Entry& entry);

}  // namespace fvslab
