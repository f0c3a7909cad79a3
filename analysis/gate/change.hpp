#pragma once

// How much a pairing changes, and how surely. Nothing here is corrected for other comparisons.

#include "analysis/gate/pairing.hpp"

namespace fvslab {

/// The change over some pairs. Positive is worse.
struct Change {
  std::string name;
  std::size_t better = 0;
  std::size_t equal = 0;
  std::size_t worse = 0;
  double percent = 0;  ///< The mean over pairs, each as a percentage of its instance's base mean.
  double a12 = 0.5;    ///< The chance that a new run is larger than a base run of its instance.
  double p_worse = 1;  ///< By ranks.
  double p_better = 1;
  double p_gross = 1;  ///< By how far the new runs lie above the base's.

  std::size_t pairs() const { return better + equal + worse; }
};

struct Changes {
  Change overall;
  Interval interval;        ///< Unbounded where too little counts.
  double most_percent = 0;  ///< The highest change that is not ruled out.
  std::size_t trials = 0;   ///< The independent values behind the tests for a rise.
  std::vector<Change> instances;
};

/// The overall p_gross is that of a rise past `threshold` percent.
Changes changes_of(const Pairing& pairing, double threshold);

}  // namespace fvslab
