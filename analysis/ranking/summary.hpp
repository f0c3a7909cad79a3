#pragma once

#include "analysis/render/document.hpp"
#include "analysis/statistics/sample.hpp"
#include "records/results.hpp"

namespace fvslab {

/// The runs of one entry on one instance. The other samples than `penalised` hold only runs with a
/// valid solution.
struct RunSummary {
  std::size_t failed = 0;
  Sample penalised;  ///< The sizes of all runs, a failed one as all vertices.
  Sample sizes;
  Sample cpu_seconds;
  Sample seconds_to_best;
  Sample seconds_to_target;  ///< Of the runs that reached it.
  // In the order of the runs; nothing for a failed run, or a miss of the target.
  std::vector<std::optional<double>> each_size;
  std::vector<std::optional<double>> each_time;
  std::size_t proved_optimal = 0;
  std::optional<std::uint64_t> lower_bound;  ///< The highest that these runs gave.
  std::map<Outcome, std::size_t> failures;
  double peak_memory_mb = 0;
};

RunSummary summarise(const Results& results, std::size_t instance, std::size_t entry);

/// Writes summary.csv and summary.json.
void export_summary(const Results& results, const Path& folder);

Document summary_document(const Results& results);

/// What a reader must know of outside programs' sizes over time.
std::vector<std::string> curve_notes(const Results& results);

/// How the runs were made, and all that a reader must know before trusting them.
std::vector<std::string> protocol_notes(const Results& results);

}  // namespace fvslab
