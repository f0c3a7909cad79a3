#pragma once

#include <functional>
#include <set>

#include "analysis/statistics/sample.hpp"
#include "records/results.hpp"

namespace fvslab {

/// One label's runs on one instance. A failed run counts as all vertices.
struct CellRuns {
  Sample sizes;
  std::size_t failed = 0;
  double mean_cpu_seconds = 0;
  // In the order of the runs. Both are empty where an old summary has only their statistics.
  std::vector<double> each_size;
  std::vector<double> each_time;  ///< To the target; infinite for a miss.
};

/// Our side of a published table.
struct Evidence {
  std::vector<std::string> notes;  ///< How the runs were made.
  std::string protocol;
  std::size_t failed = 0;
  std::function<CellRuns(const std::string& instance, const std::string& label)> runs;
  /// By instance, the least of its best-known size and those of all runs.
  std::map<std::string, double> best;
  std::set<std::string> copies;  ///< Instances that repeat an earlier one's graph.

  bool is_cut() const { return protocol != "full"; }
};

/// `results` must outlive it.
Evidence evidence_of(const Results& results);

/// From the summary.csv and provenance.json of a folder that has no journal.
Evidence read_evidence(const Path& folder);

}  // namespace fvslab
