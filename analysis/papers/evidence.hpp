#pragma once

#include <functional>

#include "analysis/statistics/sample.hpp"
#include "records/results.hpp"

namespace fvslab {

/// One label's runs on one instance. A failed run counts as all vertices.
struct CellRuns {
  Sample sizes;
  std::size_t failed = 0;
  double mean_cpu_seconds = 0;
  std::vector<double> each_size;  ///< In the order of the runs; empty if only a summary is known.
};

/// Our side of a published table.
struct Evidence {
  std::vector<std::string> notes;  ///< How the runs were made.
  std::string protocol;
  std::size_t failed = 0;
  std::function<CellRuns(const std::string& instance, const std::string& label)> runs;
};

/// `results` must outlive it.
Evidence evidence_of(const Results& results);

/// From the summary.csv and provenance.json of a folder that has no journal.
Evidence read_evidence(const Path& folder);

}  // namespace fvslab
