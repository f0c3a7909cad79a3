#pragma once

#include <string>
#include <vector>

namespace fvslab {

inline constexpr std::size_t kLongestInALegend = 48;  ///< What fits across a column.
inline constexpr std::size_t kLongestOnAnAxis = 28;
inline constexpr std::size_t kLongestInAPlot = 24;

/// The names in at most `longest` characters each. Those that differ still do.
std::vector<std::string> short_names(const std::vector<std::string>& names, std::size_t longest);

}  // namespace fvslab
