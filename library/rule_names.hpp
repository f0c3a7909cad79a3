#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fvslab {

/// The single rules that these names stand for, each once: the built-in ones in their fixed order,
/// then those of plugins. Throws InputError.
std::vector<std::string> rules_named(const std::vector<std::string>& names);
std::vector<std::string> rules_named(std::string_view names_with_commas);

}  // namespace fvslab
