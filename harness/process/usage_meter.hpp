#pragma once

#include <sys/resource.h>
#include <sys/types.h>

#include <map>

namespace fvslab {

double cpu_seconds_of(const rusage& usage);

/// Of the children that this process has waited for.
double seconds_of_reaped_children();

/// Follows what the processes below this one use. See process_tree.hpp.
class UsageMeter {
 public:
  /// `reaped_before` is the time of earlier children, which is left out.
  explicit UsageMeter(double reaped_before = 0) : reaped_before_(reaped_before) {}

  /// Looks at the CPU time. Memory is the slower to read, and has its own call.
  void read_cpu();
  void read_memory();

  /// Of all threads of all processes, living or ended, whether waited for or not.
  double cpu_seconds() const { return cpu_seconds_; }
  /// Of one living process, without its children.
  double cpu_seconds_of_one(pid_t process) const;
  /// The most that any one process has used.
  double busiest_seconds() const { return busiest_seconds_; }
  /// Resident, with shared pages counted once.
  double peak_memory_mb() const { return peak_memory_mb_; }
  bool saw_a_stop() const { return saw_a_stop_; }
  std::size_t living() const { return living_.size(); }

  /// The kernel forgets the time of a child that nobody waits for. Only what was seen of it counts,
  /// so the caller should then look as often as it can.
  bool needs_close_watch() const { return needs_close_watch_; }

 private:
  struct Seen {
    double start_time = 0;
    pid_t parent = 0;
    double own_seconds = 0;
    double reaped_seconds = 0;
    bool discards_children = false;
  };

  void settle_the_missing(std::map<pid_t, Seen>& now);

  double reaped_before_;
  std::map<pid_t, Seen> living_;
  double ended_seconds_ = 0;      ///< What was last seen of each ended process itself.
  double discarded_seconds_ = 0;  ///< Of those that the kernel is known to have forgotten.
  double cpu_seconds_ = 0;
  double busiest_seconds_ = 0;
  double peak_memory_mb_ = 0;
  bool saw_a_stop_ = false;
  bool needs_close_watch_ = false;
};

}  // namespace fvslab
