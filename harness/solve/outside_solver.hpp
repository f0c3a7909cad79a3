#pragma once

#include "harness/solve/run_outcome.hpp"
#include "records/experiment.hpp"
#include "support/files.hpp"

namespace fvslab {

/// Where a run has its files.
struct RunPlaces {
  Path scratch;  ///< An empty folder.
  Path copy;     ///< Stands for "/" in the paths that lead to the user's files. See PrivateCopy.
  Path certificate;  ///< For {certificate}; empty unless the entry asks for one.
};

/// Runs an entry's command under the PACE protocol. It takes over the calling process's children
/// and signals, so call it in a process made for one run. It throws only for a fault that is not
/// the program's.
RunOutcome run_outside_solver(const Entry& entry, std::uint64_t seed,
                              std::optional<std::uint64_t> target, const Digraph& graph,
                              const RunPlaces& places);

}  // namespace fvslab
