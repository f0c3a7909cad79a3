#pragma once

#include "analysis/evidence/evidence.hpp"
#include "records/results.hpp"

namespace fvslab {

/// Records with their evidence, for what shows single runs: charts, the summary and the status.
struct Study : Results {
  explicit Study(Results results)
      : Results(std::move(results)), evidence(baseline_of(*this), experiment()) {}

  Evidence evidence;
};

}  // namespace fvslab
