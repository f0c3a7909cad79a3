#pragma once

#include <sys/types.h>

#include <cmath>
#include <set>
#include <vector>

namespace fvslab {

/// Hands out SIGTERM among the processes below this one, so that a program's answer arrives.
///
/// A process that handles the signal gets it before its workers do, and has a while to finish. A
/// process is spared until the end if the signal would simply kill it, and it only waits for a
/// child or reads a pipe: a wrapper, or the `tee` after a solver.
class StopSequence {
 public:
  struct Moment {
    double wall_seconds = 0;
    double cpu_seconds = 0;
  };

  /// Sends the first signals. All that follow come within `grace` seconds.
  StopSequence(Moment now, double grace);

  /// Sends those that are due.
  void go_on(Moment now, bool has_output);

 private:
  void tell_the_topmost(const std::vector<pid_t>& processes, Moment now);
  bool chance_is_over(Moment now) const;
  void tell_the_workers(Moment now, bool has_output);
  void tell_the_spared(Moment now);

  double deadline_;
  std::set<pid_t> told_;
  std::set<pid_t> mains_;    ///< Those last told that have workers.
  std::set<pid_t> workers_;  ///< Held back while their mains have their chance.
  Moment mains_told_at_;
  double mains_ended_at_ = HUGE_VAL;
  double tell_all_at_ = HUGE_VAL;
  bool told_all_ = false;
};

}  // namespace fvslab
