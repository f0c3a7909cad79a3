#pragma once

#include "harness/config/config.hpp"
#include "harness/config/quick_look.hpp"

namespace fvslab {

/// Applies the options. Then notes in the experiment's cuts each way in which it falls short of the
/// config, or of a paper whose table it rebuilds.
void apply_protocol(const QuickLook& options, Config& config);

}  // namespace fvslab
