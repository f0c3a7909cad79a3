#include "analysis/statistics/trials.hpp"

#include <algorithm>
#include <cmath>

namespace fvslab {

std::size_t Trials::count() const {
  return seeds == kAlike ? std::min(units.size(), by_seed.size()) : units.size();
}

Interval Trials::interval(double tail) const {
  const Interval own = mean_interval(Sample(units), tail);
  if (seeds == kIndependent) return own;
  const Interval other =
      mean_interval(by_seed.size() < kFewestSeeds ? Sample() : Sample(by_seed), tail);
  return {std::min(own.low, other.low), std::max(own.high, other.high)};
}

double Trials::p_above(double level) const {
  return std::max(fvslab::p_above(Sample(units), level),
                  seeds == kIndependent ? 0 : fvslab::p_above(Sample(by_seed), level));
}

PValues Trials::ranks() const {
  const PValues own = wilcoxon(units);
  if (seeds == kIndependent) return own;
  if (by_seed.size() < kFewestSeeds) return {};
  // Student's test is rough on a few uneven means, so it gets only two thirds of the level.
  const double above = fvslab::p_above(Sample(by_seed), 0);
  const PValues other = seeds == kAlike ? wilcoxon(by_seed) : PValues{0, 0};
  return from_tails(std::min(1.0, std::max({own.less, other.less, 1.5 * (1 - above)})),
                    std::min(1.0, std::max({own.greater, other.greater, 1.5 * above})));
}

Interval Trials::share(double tail) const {
  // Seeds that all hit do not show whether they act alike.
  const std::vector<double>& values = seeds == kIndependent ? units : by_seed;
  const auto count = static_cast<double>(values.size());
  return share_interval(mean_of(values) * count, count, tail);
}

}  // namespace fvslab
