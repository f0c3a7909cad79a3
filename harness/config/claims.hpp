#pragma once

#include "harness/config/config.hpp"

namespace fvslab {

/// The "claims" of `root`, whose instances and entries have been read.
std::vector<ClaimSpec> read_claims(const JsonInput& list, const JsonInput& root,
                                   const Config& config);

}  // namespace fvslab
