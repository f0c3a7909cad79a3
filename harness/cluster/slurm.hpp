#pragma once

#include "harness/run/run_experiment.hpp"

namespace fvslab {

struct SlurmOptions {
  std::optional<std::size_t> tasks;
  std::vector<std::string> sbatch;  ///< They come after ours, and so override them.
};

/// Submits a job array in which task I of N runs the shard I/N. A task whose runs are all done, or
/// that is still queued or running, is left out. Returns what was done, in words.
std::string submit_to_slurm(const RunOptions& options, const SlurmOptions& slurm, bool dry_run);

}  // namespace fvslab
