#pragma once

#include <functional>
#include <string>

#include "support/files.hpp"

namespace fvslab {

/// Whether the bytes are xz or zstd written with no checksum, so that damage may not show.
bool lacks_checksum(std::string_view bytes);

using FileVisitor = std::function<void(const Path& name, std::string bytes)>;

/// Passes each plain file under `path` to `visit`, looking inside folders, archives and compressed
/// files. Nothing is written to disk, so no name in an archive can do harm. Throws InputError for
/// an archive that is damaged or cut off; no file that fails a checksum is passed.
void for_each_file(const Path& path, const FileVisitor& visit);

struct UnpackedFile {
  std::string name;  ///< For messages, and as the hint of its format: "g.zip/g.csv".
  std::string bytes;
};

/// The one file in compressed bytes or in an archive; any other bytes as they are. Throws
/// InputError if it fails its checksum.
UnpackedFile unpack(const std::string& name, std::string bytes);

/// Without the extensions of compression.
Path unpacked_name(Path name);

}  // namespace fvslab
