#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "graph/costs.hpp"

// Costs as decimal text, with no floating-point number in between.

namespace fvslab {

/// The number `digits` times 10 to the `exponent`, or infinity.
struct Decimal {
  std::uint64_t digits = 0;  ///< The first 19 that matter, with no zero at their end.
  int exponent = 0;
  bool is_infinite = false;
  bool is_negative = false;

  /// Whether it has a fraction and 15 digits or more, as a float does that a program has printed.
  bool is_like_float() const { return exponent < 0 && digits >= 100'000'000'000'000; }

  /// In units of 10^-decimals, with a half rounded up. kMustStay if it is infinite, and otherwise
  /// at most kMostTotalCost + 1.
  Cost units(unsigned decimals) const;
};

/// Takes 12, 0.5, 0,5, 1e-3 and inf, each with or without a sign.
std::optional<Decimal> parse_decimal(std::string_view text);

/// As "12.5", with no zero at the end of a fraction.
std::string cost_text(Cost units, unsigned decimals);

}  // namespace fvslab
