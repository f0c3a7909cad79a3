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

Interval share_interval(std::size_t hits, std::size_t trials, double tail) {
  const auto yes = static_cast<double>(hits);
  const auto no = static_cast<double>(trials - hits);
  return {yes == 0 ? 0 : boost::math::ibeta_inv(yes, no + 1, tail),
          no == 0 ? 1 : boost::math::ibetac_inv(yes + 1, no, tail)};
}

}  // namespace fvslab
