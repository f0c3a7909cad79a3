#pragma once

#include "harness/config/tuning.hpp"
#include "harness/plan/folder_lock.hpp"
#include "harness/tuning/race.hpp"

namespace fvslab {

struct Tuned {
  FolderLock lock;  ///< To be held while the tables are written.
  bool finished = false;
  std::string cost;
  std::string rival_label;  ///< Of the defaults in the result folder.
  std::string entry;        ///< The race's leader, as an item for a config's "solvers".
  std::string failures;     ///< The leader's in the race. With any, there is no test.
};

inline constexpr std::string_view kTunedLabel = "tuned";

/// Races on the training instances, then runs the leader and the defaults on the test instances.
/// `folder` becomes the result folder of that test, with the race's journal under race/. The same
/// call again resumes. Call it before any thread is started.
Tuned run_tuning(const Path& config_file, const Path& folder, unsigned jobs,
                 const RaceJudge& judge);

/// A hash of the config, the build and the training graphs, which must have been loaded.
std::string race_identity(const TuningConfig& config);

}  // namespace fvslab
