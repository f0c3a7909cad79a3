#pragma once

#include <string>

#include "support/files.hpp"

namespace fvslab {

/// Loads a shared library, which registers its solvers. Throws InputError if it cannot be loaded,
/// was built for another version of the plugin API, or registers no solver.
void load_plugin(const Path& library);

/// A hash of the code behind a registered solver: ours, and its plugin's if it has one.
std::string build_of(std::string_view solver);

}  // namespace fvslab
