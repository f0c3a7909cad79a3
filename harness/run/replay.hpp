#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "support/files.hpp"

namespace fvslab {

struct ReplayOptions {
  Path folder;
  std::string instance = "*";
  std::string label = "*";
  std::optional<std::uint32_t> run;
  Path base;  ///< Where the graphs' files are now, if they have moved.
  unsigned jobs = 1;
  bool in_process = false;  ///< With no fork, for a debugger.
  bool strict = false;      ///< A difference is a mismatch even if another build made the record.
};

struct ReplayReport {
  std::size_t chosen = 0;
  std::size_t same = 0;
  std::vector<std::string> mismatches;
  std::map<std::string, std::size_t> skipped;  ///< By label and reason.
  /// By label, the runs that another build recorded and that this one does not repeat.
  std::map<std::string, std::size_t> of_other_build;
};

/// Repeats recorded runs from their ticks, and compares solutions and work. Call it before any
/// thread is started.
ReplayReport replay(const ReplayOptions& options);

}  // namespace fvslab
