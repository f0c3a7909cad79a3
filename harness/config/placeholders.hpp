#pragma once

#include <array>

#include "records/experiment.hpp"

namespace fvslab {

/// Those that the harness fills for each run.
inline constexpr std::array<std::string_view, 5> kRunPlaceholders = {"seed", "graph", "time_limit",
                                                                     "progress", "certificate"};

/// Replaces each {name} in a word of a command; {{ and }} stand for braces. Throws InputError for a
/// name that `values` lacks.
std::string fill_placeholders(std::string_view word, const Settings& values);

/// In its command or its env.
bool uses_placeholder(const Entry& entry, const std::string& name);

}  // namespace fvslab
