#pragma once

#include "harness/solve/run_outcome.hpp"
#include "records/experiment.hpp"
#include "support/files.hpp"

namespace fvslab {

/// Runs an entry's command under the PACE protocol in the empty folder `scratch`. It takes over the
/// calling process's children and signals, so call it in a process made for one run. It throws only
/// for a fault that is not the program's.
RunOutcome run_outside_solver(const Entry& entry, std::uint64_t seed,
                              std::optional<std::uint64_t> target, const Digraph& graph,
                              const Path& scratch);

}  // namespace fvslab
