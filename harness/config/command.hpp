#pragma once

#include "records/experiment.hpp"
#include "support/json_input.hpp"

namespace fvslab {

/// Fills in an entry's command and env, and where the command is on this machine. The program is
/// looked for from `base`, or on the PATH if its name has no slash. An argument that is the name of
/// a file under `base` becomes that file's full path.
void read_command(const JsonInput& input, const Path& base, Entry& entry);

/// Refuses a placeholder that has no value, a parameter that has no placeholder, and a script that
/// is missing.
void check_command(const JsonInput& input, const Path& base, const Entry& entry);

}  // namespace fvslab
