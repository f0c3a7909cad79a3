#pragma once

// Certificates as a result folder holds them: certificates/HASH.cert.gz.

#include <optional>
#include <string>

#include "graph/costs.hpp"
#include "harness/solve/run_outcome.hpp"
#include "support/files.hpp"

namespace fvslab {

struct CheckedCertificate {
  std::optional<std::uint64_t> bound;  ///< What the checker derived, if it accepted.
  std::string fault;                   ///< Otherwise, why not.
  double seconds = 0;                  ///< CPU time, with that of decompressing.
};

/// Streams a file, compressed or plain, through the checker. A missing or damaged file is a fault
/// like a wrong step.
CheckedCertificate check_stored_certificate(const Path& file, const Digraph& graph,
                                            const Objective& objective = {});

/// Compresses what a run wrote to `plain`, checks it, and stores it in the result folder, also if
/// it is rejected. Fills in only the outcome's certificate. Throws if a disk fails.
RunOutcome keep_certificate(const Path& plain, const Digraph& graph, const Objective& objective,
                            const Path& folder);

}  // namespace fvslab
