#pragma once

#include <cstddef>
#include <cstdint>

#include "checker/check.hpp"

namespace fvslab::checker {

using Number = std::int32_t;
/// A product of two numbers is below 2^62, and no sum has over kLongestLine * kMostTerms = 2^57 of
/// them, so nothing of this type overflows.
__extension__ using Wide = __int128;

inline constexpr Number kLargestNumber = INT32_MAX;
/// The cost of what no solution may hold. One that held it would be above any bound in any case.
inline constexpr Number kMustStay = kLargestNumber;
inline constexpr Number kMostVertices = 50'000'000;
inline constexpr std::size_t kLongestLine = std::size_t{1} << 29;  ///< In bytes.
inline constexpr std::size_t kMostTerms = std::size_t{1} << 28;  ///< In a part's rows at one time.
inline constexpr std::size_t kMostExchanges = 256;
inline constexpr Number kMostSmallVertices = 128;

inline void require(bool holds, const char* otherwise) {
  if (!holds) throw Refusal(otherwise);
}

/// Keeps the time linear in the size of the input, whatever the steps ask for. A unit is one look
/// at an arc, or at a term of a row.
class Allowance {
 public:
  void earn(std::size_t numbers_read) { left_ += Wide{kPerNumber} * numbers_read; }

  void spend(std::size_t units) {
    left_ -= units;
    require(left_ >= 0, "the steps need more work than is allowed for an input of this size");
  }

 private:
  static constexpr int kPerNumber = 4096;

  Wide left_ = 1 << 24;
};

}  // namespace fvslab::checker
