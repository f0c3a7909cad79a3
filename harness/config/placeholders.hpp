#pragma once

#include "records/experiment.hpp"

namespace fvslab {

/// Replaces each {name} in a word of a command; {{ and }} stand for braces. Throws InputError for a
/// name that `values` lacks.
std::string fill_placeholders(std::string_view word, const Settings& values);

}  // namespace fvslab
