#pragma once

// How much a pairing changes, and how surely. Nothing here is corrected for other comparisons.

#include "analysis/gate/pairing.hpp"
#include "analysis/statistics/student.hpp"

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
  double p_gross = 1;  ///< On one graph, by how far the new runs lie above the base's.

  std::size_t pairs() const { return better + equal + worse; }
};

struct Changes {
  Change overall;
  Interval interval;
  std::size_t trials = 0;  ///< The independent values behind `overall`.
  std::vector<Change> instances;
};

/// Whether a seed that is bad on one graph tends to be bad on all, in the base. Its runs are then
/// one piece of evidence, not many.
bool seeds_act_alike(const Pairing& pairing);

Changes changes_of(const Pairing& pairing, bool by_seed);

}  // namespace fvslab
