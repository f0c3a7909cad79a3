#pragma once

#include <string>
#include <vector>

#include "harness/process/progress_file.hpp"
#include "records/experiment.hpp"
#include "records/run_record.hpp"

namespace fvslab {

struct Launch {
  std::string name;                        ///< What messages call the program.
  std::vector<std::string> words;          ///< The first is the program's path.
  std::map<std::string, std::string> env;  ///< Beside that of this process.
  Path folder;
  Path input;
  Limits limits;
  std::size_t most_output = 0;
  ProgressFile* progress = nullptr;
  std::optional<std::uint64_t> target;  ///< It is told to stop once it reports this size.
};

/// How an outside program ran.
struct Supervised {
  std::optional<Stop> limit;  ///< The limit that it met, if any.
  bool killed = false;
  bool suspended = false;
  int status = 0;  ///< As from wait(2).
  std::string out;
  std::string err_tail;
  double cpu_seconds = 0;
  double busiest_seconds = 0;  ///< The CPU time of the process that used the most.
  double cpu_after_signal = 0;
  double wall_seconds = 0;
  double peak_memory_mb = 0;
};

/// Runs a program in a process group of its own, under limits that cover all that it starts, and
/// leaves none of those processes behind. The calling process must have no other child.
Supervised supervise(const Launch& launch);

}  // namespace fvslab
