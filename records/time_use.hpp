#pragma once

#include "records/results.hpp"

namespace fvslab {

/// How one label's runs kept to their CPU limit. Sizes compare fairly only if all labels did.
struct TimeUse {
  std::uint64_t runs = 0;
  std::uint64_t late = 0;  ///< Over the limit by a tenth, and by more than a signal takes.
  double most_seconds = 0;
  double most_after_signal = 0;
  std::uint64_t early = 0;    ///< Stopped in the first half, with neither a proof nor a target.
  double early_seconds = 0;   ///< Their sum.
  std::uint64_t starved = 0;  ///< Ended by the wall clock, short of the limit.

  /// What a reader must know before comparing the entry with another; often nothing.
  std::vector<std::string> notes(const Entry& entry) const;
  bool lingered() const { return most_after_signal >= 0.1; }
  bool idled() const { return early > 0 && 4 * early >= runs; }
};

TimeUse time_use(const Results& results, std::size_t entry);

}  // namespace fvslab
