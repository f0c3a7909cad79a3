#pragma once

#include <sys/types.h>

#include <vector>

#include "support/files.hpp"

// Finds all the processes below this one through /proc, which needs no privilege. The caller must
// be a subreaper, so that a process that leaves its parent or its group still stays below it.

namespace fvslab {

void become_subreaper();

/// The entries of a folder in /proc that are numbers.
std::vector<pid_t> ids_in(const Path& folder);

/// Parents come before their children.
std::vector<pid_t> descendants();

/// Kills and reaps every process below this one.
void kill_descendants();

}  // namespace fvslab
