#pragma once

#include "records/experiment.hpp"
#include "support/json_input.hpp"

namespace fvslab {

/// Completes `entry.now` and the entry's build from the files that its command, its env and
/// `input`'s "depends_on" name, and the code that the scripts among those name in turn. `settings`
/// are all the values that its parameters will have.
void watch_program(const JsonInput& input, const Path& config,
                   const std::vector<Settings>& settings, Entry& entry);

}  // namespace fvslab
