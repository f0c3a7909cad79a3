#include "analysis/statistics/student.hpp"

#include <boost/math/distributions/students_t.hpp>

namespace fvslab {

Uncertainty of_difference(const Uncertainty& a, const Uncertainty& b) {
  const double sum = a.variance + b.variance;
  if (sum == 0) return {};
  return {sum,
          sum * sum / (a.variance * a.variance / a.freedom + b.variance * b.variance / b.freedom)};
}

double reach(const Uncertainty& uncertainty, double tail) {
  return quantile(complement(boost::math::students_t(uncertainty.freedom), tail)) *
         std::sqrt(uncertainty.variance);
}

double upper_tail(const Uncertainty& uncertainty, double excess) {
  return cdf(boost::math::students_t(uncertainty.freedom),
             -excess / std::sqrt(uncertainty.variance));
}

Interval mean_interval(const Sample& sample, double tail) {
  if (sample.count < 2) return {-HUGE_VAL, HUGE_VAL};
  const auto count = static_cast<double>(sample.count);
  const double half = reach({sample.variance() / count, count - 1}, tail);
  return {sample.mean - half, sample.mean + half};
}

double p_above(const Sample& sample, double level) {
  const auto count = static_cast<double>(sample.count);
  // Equal values have no variance, but their sum has rounding.
  return count < 2
             ? 0.5
             : upper_tail({sample.variance() / count + 1e-20, count - 1}, sample.mean - level);
}

Interval share_interval(double hits, double trials, double tail) {
  const double misses = trials - hits;
  return {hits < 1e-9 ? 0 : boost::math::ibeta_inv(hits, misses + 1, tail),
          misses < 1e-9 ? 1 : boost::math::ibetac_inv(hits + 1, misses, tail)};
}

}  // namespace fvslab
