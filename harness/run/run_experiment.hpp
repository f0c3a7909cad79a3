#pragma once

#include "harness/plan/cuts.hpp"
#include "harness/plan/folder_lock.hpp"
#include "harness/plan/resume.hpp"

namespace fvslab {

struct RunOptions {
  Path config;
  Path folder;
  unsigned jobs = 1;
  QuickLook quick_look;
  ResumeOptions resume;
  std::optional<Shard> shard;
};

/// The config with the options applied. Its graphs are not loaded.
Config read_with_options(const RunOptions& options);

/// The words of `fvslab run` that choose the same experiment, after the config's path.
std::vector<std::string> protocol_words(const QuickLook& quick_look);

/// The runs that the folder lacks, within the shard. Stores the experiment there.
std::vector<std::size_t> enter_folder(Experiment& experiment, const RunOptions& options,
                                      const FolderLock& lock);

/// What a config would run, in words. It writes nothing; the folder may be left empty.
std::string describe_plan(const RunOptions& options);

struct RunEnd {
  FolderLock lock;  ///< To be held while the tables are written.
  std::size_t left = 0;
  std::size_t failed = 0;
};

/// Does the runs of a config that the folder lacks. Call it before any thread is started.
RunEnd run_experiment(const RunOptions& options);

}  // namespace fvslab
