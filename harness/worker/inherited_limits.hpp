#pragma once

// The limits of `ulimit`. They are the shell's and not the config's, so no record may show them.

#include <cstdint>
#include <optional>

#include "harness/solve/run_outcome.hpp"

namespace fvslab {

/// Raises the soft limits of this process, as far as the hard ones allow.
void lift_inherited_limits();

/// Throws InputError if a hard limit may be why the run ended as it did.
void require_no_inherited_limit_met(const RunOutcome& outcome,
                                    std::optional<std::uint64_t> memory_mb);

}  // namespace fvslab
