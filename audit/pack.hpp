#pragma once

#include "audit/findings.hpp"

namespace fvslab {

struct Packed {
  AuditFindings findings;  ///< If they have a fault, no archive was written.
  std::string contents;    ///< What the author is about to publish, for her to read.
};

/// Writes a .tar.gz with the results in `folder`, all that it takes to run them again, and a
/// README. `config` is empty unless it has moved. Throws InputError if a file has changed since the
/// runs.
Packed pack(const Path& folder, const Path& archive, const Path& config);

}  // namespace fvslab
