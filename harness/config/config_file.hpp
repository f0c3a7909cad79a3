#pragma once

#include "support/files.hpp"
#include "support/json_input.hpp"

namespace fvslab {

/// The names of the configs that are compiled into the program.
std::vector<std::string> bundled_config_names();

/// Whether `path` stands for one of those. A file of the same name wins.
bool is_bundled_config(const Path& path);

/// The JSON of a config file, or of a bundled config.
JsonInput read_config_json(const Path& path);

}  // namespace fvslab
