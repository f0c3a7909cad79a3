#pragma once

#include "records/experiment.hpp"
#include "support/json_input.hpp"

namespace fvslab {

/// Fills in an entry's command, where it is on this machine, and its checksum. The program is
/// looked for from `base`, or on the PATH if its name has no slash. An argument that names a file
/// under `base` becomes that file's full path, and joins the checksum.
void read_command(const JsonInput& words, const Path& base, Entry& entry);

/// Refuses a placeholder that has no value, and a parameter that has no placeholder.
void check_placeholders(const JsonInput& words, const Entry& entry);

}  // namespace fvslab
