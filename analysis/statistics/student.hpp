#pragma once

#include "support/sample.hpp"

namespace fvslab {

struct Interval {
  double low = 0;
  double high = 0;
};

/// What is known of a mean: its variance, and the degrees of freedom behind that.
struct Uncertainty {
  double variance = 0;
  double freedom = 1;
};

/// That of the difference of two independent means, after Welch and Satterthwaite.
Uncertainty of_difference(const Uncertainty& a, const Uncertainty& b);

/// The distance that an estimate exceeds, in one direction, with the chance `tail`.
double reach(const Uncertainty& uncertainty, double tail);

/// The chance of an estimate at least `excess` above the truth. The variance is positive.
double upper_tail(const Uncertainty& uncertainty, double excess);

/// Student's interval of the mean, by default at 95%. A single value bounds nothing.
Interval mean_interval(const Sample& sample, double tail = 0.025);

/// Student's one-sided test of whether the mean lies above `level`.
double p_above(const Sample& sample, double level);

/// Clopper and Pearson's exact interval of a share, which each end misses with the chance `tail`.
Interval share_interval(double hits, double trials, double tail);

}  // namespace fvslab
