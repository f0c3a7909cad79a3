#pragma once

#include <vector>

#include "solvers/shared/portable_math.hpp"
#include "support/random.hpp"

namespace fvslab::russo2022 {

/// Lines 5 to 9 of Algorithm 1, as the most vertices that a move may evict: c = floor(1 - l).
///
/// With l = T log2(1/p - 1), c is at least j + 1 with probability 1 / (1 + 2^(j/T)). That is a half
/// for j = 0, at any temperature. Rounded to the nearest number, j - 1/2 takes the place of j.
class LossLimit {
 public:
  /// Until a temperature is set, it is greedy.
  explicit LossLimit(bool sideways, bool to_nearest = false)
      : chance_(sideways ? 1 : 0, 0.5), shift_(to_nearest ? 0.5 : 0) {}

  void set_temperature(double temperature) {
    chance_.assign(1, shift_ == 0 ? 0.5 : 1 - 1 / (1 + portable_exp(kLn2 * shift_ / temperature)));
    while (chance_.back() >= 0x1p-53) {
      const double loss = static_cast<double>(chance_.size()) - shift_;
      chance_.push_back(1 / (1 + portable_exp(kLn2 * loss / temperature)));
    }
  }

  std::size_t draw(Random& random) const {
    const double p = random.uniform();
    std::size_t c = 0;
    while (c < chance_.size() && p <= chance_[c]) ++c;
    return c;
  }

 private:
  std::vector<double> chance_;
  double shift_;
};

}  // namespace fvslab::russo2022
