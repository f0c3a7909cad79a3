#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>

namespace fvslab {

inline constexpr double kLn2 = 0.6931471805599453;

/// e^x from the four basic operations, which IEEE 754 rounds the same way everywhere. The last bit
/// of std::exp depends on the library and the CPU, and one flipped comparison changes a whole run.
inline double portable_exp(double x) {
  if (!(x > -700)) return 0;
  if (x > 700) return HUGE_VAL;
  const double twos = std::floor(x / kLn2 + 0.5);
  const double rest = x - twos * kLn2;
  double series = 1;
  for (int term = 14; term > 0; --term) series = 1 + series * rest / term;
  return std::ldexp(series, static_cast<int>(twos));
}

// The bits of a double, read as a number, rise with its logarithm: exactly at the powers of two,
// and in straight lines between them. That is good enough for the chance of a move.
inline constexpr std::int64_t kBitsOfOne = std::int64_t{1023} << 52;

/// About log2(x), for x above 0.
inline double rough_log2(double x) {
  return static_cast<double>(std::bit_cast<std::int64_t>(x) - kBitsOfOne) * 0x1p-52;
}

/// About 2^-x, for x from 0.
inline double rough_half_power(double x) {
  return std::bit_cast<double>(kBitsOfOne -
                               static_cast<std::int64_t>(std::min(x, 1000.0) * 0x1p52));
}

}  // namespace fvslab
