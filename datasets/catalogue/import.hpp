#pragma once

#include <set>
#include <string>
#include <vector>

#include "support/files.hpp"

namespace fvslab {

struct ImportReport {
  std::set<std::string> imported;
  std::set<std::string> unverified;  ///< Those that the manifest has no checksum for.
  std::vector<std::string> refused;  ///< Why a file with an instance's name is not that instance.
  std::size_t ignored = 0;
};

/// Installs the listed instances that are found under `path`, in any layout. A graph is recognised
/// by its checksum under any name; where no checksum is known, by its name and size; and where
/// no size is, by its name on a PACE file.
void import_instances(const Path& path, ImportReport& report);

}  // namespace fvslab
