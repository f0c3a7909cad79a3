#pragma once

#include <sys/resource.h>
#include <sys/types.h>

#include <vector>

// Watches all the processes below this one through /proc, which needs no privilege. The caller must
// be a subreaper, so that a process that leaves its parent or its group still stays below it.

namespace fvslab {

void become_subreaper();

/// Parents come before their children.
std::vector<pid_t> descendants();

struct TreeUsage {
  double cpu_seconds = 0;    ///< Of all threads of all processes, living or ended.
  double memory_mb = 0;      ///< Resident now, with shared pages counted once.
  bool has_stopped = false;  ///< Whether a process is suspended.
};

/// Memory is the slower to read.
TreeUsage tree_usage(bool with_memory);

/// Those that are to get SIGTERM at the limit, so that the answer arrives. A process is spared if
/// the signal would simply kill it, and it only waits for a child or reads a pipe: a wrapper, or
/// the `tee` after a solver. So is timeout(1), which would pass the signal on a second time.
std::vector<pid_t> answering_processes();

/// False for a zombie too.
bool is_running(pid_t process);

/// Kills and reaps every process below this one.
void kill_descendants();

double cpu_seconds_of(const rusage& usage);

}  // namespace fvslab
