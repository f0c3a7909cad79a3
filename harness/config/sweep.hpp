#pragma once

#include <functional>

#include "records/experiment.hpp"
#include "support/json_input.hpp"

namespace fvslab {

/// One swept parameter: a list of values, or a range.
struct Dimension {
  std::string name;
  std::vector<Setting> values;  ///< Empty for a range that has no steps.
  double from = 0;
  double to = 0;
  bool logarithmic = false;
  bool whole = false;
  bool is_rounded = false;  ///< Whether a whole range leaves out values between whole numbers.
  bool ordered = true;      ///< Whether neighbouring values are alike.

  /// The value at a share of the way, from 0 to 1. A real number keeps four significant digits.
  Setting at(double share) const;
};

/// Checks a value for a parameter, and returns it in the parameter's type.
using SettingReader = std::function<Setting(const std::string& name, const JsonInput& value)>;

std::vector<Dimension> read_dimensions(const JsonInput& sweep, const SettingReader& read);

/// The settings of an entry's "sweep": the whole grid, or "sweep_samples" distinct random ones.
std::vector<Settings> spread(const JsonInput& entry, const std::vector<Dimension>& dimensions,
                             std::uint64_t seed);

/// As " t0=0.5 alpha=0.9", in the order of the dimensions.
std::string label_suffix(const std::vector<Dimension>& dimensions, const Settings& settings);

}  // namespace fvslab
