#pragma once

#include "harness/config/config.hpp"

namespace fvslab {

/// Deals with the config's instances that are not installed. If `skip` is set and others remain, it
/// moves them to the experiment's skipped ones. Otherwise it throws InputError, which names them
/// and the command that gets them.
void settle_missing(Config& config, bool skip);

/// Whether it is in a manifest, and not installed.
bool is_missing(const GraphSource& source);

}  // namespace fvslab
