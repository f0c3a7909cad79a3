#pragma once

// What Slurm says of its clusters and their queues.

#include <optional>
#include <set>
#include <string>
#include <vector>

namespace fvslab {

/// The value of --clusters that sbatch will go by, with these options. Empty for the default one.
std::string chosen_clusters(const std::vector<std::string>& sbatch_options);

/// The highest index that an array may have on all of these clusters.
std::size_t array_limit(const std::string& clusters);

/// The tasks of one folder that are queued or running, and how many their array was cut into. Both
/// are read from the jobs' names, so there is no state that a crash could lose.
struct ActiveTasks {
  /// Asks each of `clusters`, which are values of --clusters, for the names with this prefix.
  ActiveTasks(const std::string& prefix, const std::set<std::string>& clusters);

  std::set<std::size_t> indices;
  std::optional<std::size_t> count;
};

}  // namespace fvslab
