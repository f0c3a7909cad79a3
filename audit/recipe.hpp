#pragma once

#include <set>

#include "records/experiment.hpp"

namespace fvslab {

/// All that it takes to run a result folder's experiment again. Paths are full ones.
struct Recipe {
  Path config;  ///< A bundled one stands in the current folder.
  std::string config_text;
  bool is_tuning = false;
  std::vector<std::string> options;  ///< Of `fvslab run`.

  std::set<Path> files;    ///< The author's own: graphs, programs, plugins and published tables.
  std::set<Path> folders;  ///< That a command names. It may only write there.
  WatchedFiles installed;  ///< Programs that came with the machine, such as an interpreter.

  std::map<std::string, Path> graphs;            ///< By instance.
  std::map<std::string, Path> costs;             ///< By instance.
  std::map<std::string, WatchedFiles> programs;  ///< By label.
  std::map<std::string, std::string> builds;     ///< Of those programs, by label.
  std::vector<std::string> caveats;              ///< Where a new run may differ, or fail.
};

/// Reads the config that `folder` came from, or else `config` if that is given. Throws InputError
/// if it, a graph or a solver's file is gone, or is no longer what was run.
Recipe read_recipe(const Path& folder, const Path& config);

/// The entries of a config, whose graphs must all be there.
std::vector<Entry> entries_in(const Path& config, bool is_tuning);

}  // namespace fvslab
