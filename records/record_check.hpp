#pragma once

// What no run can have recorded. A bound above a solution is not among it: that is a solver's wrong
// claim, faithfully recorded. Whether a solution is one takes the graph, and so is for the audit.

#include "records/experiment.hpp"
#include "records/run_record.hpp"

namespace fvslab {

/// Where two fields of a record, from a journal of this `format`, disagree. Empty if none do.
std::string contradiction_in(const RunRecord& record, int format);

/// The same between a record and the run whose key it has.
std::string contradiction_in(const RunRecord& record, const Experiment& experiment,
                             const RunId& id);

}  // namespace fvslab
