#pragma once

#include "datasets/named_graph.hpp"
#include "harness/solve/run_outcome.hpp"

namespace fvslab {

/// Checks an outcome against the original graph. The record gets a size only if the solution is
/// valid. The caller fills in which run it was.
RunRecord verified_record(RunOutcome outcome, const NamedGraph& graph);

/// Adds what keep_certificate() has found to the record of a run that has not failed.
void add_certificate(RunOutcome kept, RunRecord& record);

}  // namespace fvslab
