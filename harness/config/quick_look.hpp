#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace fvslab {

/// The options that trade a config's protocol for a quick look.
struct QuickLook {
  std::optional<std::uint32_t> runs;
  std::optional<double> time_scale;  ///< A factor on every time and work limit.
  std::vector<std::string> only;     ///< Patterns of instance names or labels.
  bool skip_missing = false;
  bool stop_at_best_known = false;
};

}  // namespace fvslab
