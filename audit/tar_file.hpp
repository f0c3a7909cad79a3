#pragma once

#include <map>

#include "support/files.hpp"

namespace fvslab {

/// Writes a .tar.gz of files and folders, which `sources` has by their names in it. A link among
/// them stays one. The archive tells nothing of their owner or their times.
void write_tar_gz(const std::map<Path, Path>& sources, const Path& archive);

}  // namespace fvslab
