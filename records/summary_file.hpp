#pragma once

#include "records/baseline.hpp"

namespace fvslab {

/// What only the whole experiment tells of one label's runs on one instance.
struct CellNotes {
  std::optional<std::uint64_t> lower_bound;  ///< From the catalogue and from all labels.
  bool is_certified = false;
  std::string graph;  ///< The first instance that is the same graph.
  std::string doubts;
  Observed observed;
  std::function<bool(std::uint64_t bound)> is_refuted;
};

/// Writes summary.csv and summary.json.
void write_summary(const Results& results, const std::function<CellNotes(const RunId&)>& notes_on,
                   const Path& folder);

/// The runs in the summary.csv and provenance.json of a folder that has no journal. `config` has
/// the entries behind its labels. The place of a run among its cell's stands for its seed.
Baseline read_summary(const Path& folder, const Experiment& config);

}  // namespace fvslab
