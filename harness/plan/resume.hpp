#pragma once

#include "records/experiment.hpp"

namespace fvslab {

/// What to do with the runs of a solver that has been rebuilt since they were made.
enum class OnRebuilt {
  kRefuseToMix,  ///< Keep them if they are complete; refuse to add to them.
  kKeep,         ///< Add to them. Each row still names its build.
  kRerun,        ///< Repeat them with the new build.
};

struct ResumeOptions {
  OnRebuilt on_rebuilt = OnRebuilt::kRefuseToMix;
  bool retry_failed = false;
};

/// The positions in the plan that `folder` has no record of.
///
/// Throws InputError unless the folder is new, empty, or holds this experiment or a part of it.
/// An entry whose earlier runs are kept takes over their identity, so that their keys stay valid.
std::vector<std::size_t> pending_runs(Experiment& experiment, const Path& folder,
                                      const ResumeOptions& options);

/// Throws InputError if the folder holds an experiment that is not a part of this one.
void require_part_of(const Experiment& experiment, const Path& folder);

}  // namespace fvslab
