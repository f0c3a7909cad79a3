#pragma once

#include "harness/config/sweep.hpp"

namespace fvslab {

/// One item of a config's "solvers", before its sweep and its time limits are spread out.
struct EntryTemplate {
  Entry entry;  ///< With the first time limit, and with no swept value set.
  std::vector<Dimension> dimensions;
  std::vector<double> time_limits;
};

EntryTemplate read_template(const JsonInput& config, const JsonInput& input, const Path& base);

/// Refuses an entry that could not be run, or would never end.
void check_runnable(const JsonInput& input, const Path& base, const Entry& entry);

/// Fills in the entry's build and files. A command's cover what it names under any of `settings`.
void note_build(const JsonInput& input, const Path& config, const std::vector<Settings>& settings,
                Entry& entry);

/// The entries of the config at `path`, with sweeps spread out and limits filled in.
std::vector<Entry> read_entries(const JsonInput& config, std::uint64_t seed, const Path& path);

}  // namespace fvslab
