#pragma once

#include <vector>

#include "solvers/shared/portable_math.hpp"
#include "support/random.hpp"

namespace fvslab::russo2022 {

/// Lines 5 to 9 of Algorithm 1, as the most vertices that a move may evict: c = floor(1 - l).
///
/// With l = T log2(1/p - 1), c is at least j + 1 with probability 1 / (1 + 2^(j/T)). That is a half
/// for j = 0, at any temperature.
class LossLimit {
 public:
  /// Until a temperature is set, it is greedy.
  explicit LossLimit(bool sideways) : chance_(sideways ? 1 : 0, 0.5) {}

  void set_temperature(double temperature) {
    chance_.resize(1, 0.5);
    while (chance_.back() >= 0x1p-53) {
      const auto loss = static_cast<double>(chance_.size());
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
};

}  // namespace fvslab::russo2022
