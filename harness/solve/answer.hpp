#pragma once

// What an outside program says: its answer on stdout, and its progress.

#include "harness/process/progress_file.hpp"
#include "harness/solve/run_outcome.hpp"

namespace fvslab {

/// Fills in the solution, or the reason why there is none. A cycle that is left is for the
/// verifier.
void read_answer(std::string_view text, const Digraph& graph, RunOutcome& outcome);

/// Takes the reported bound, whatever the answer. Puts the reported sizes before the answer in the
/// trace, unless the answer contradicts them.
void add_progress(const ProgressFile& progress, const Digraph& graph, RunOutcome& outcome);

}  // namespace fvslab
