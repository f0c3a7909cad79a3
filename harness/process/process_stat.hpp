#pragma once

#include <sys/types.h>

#include <array>
#include <string>
#include <string_view>

namespace fvslab {

/// /proc/PID/NAME. Empty if the process is gone, as it may be at any moment.
std::string proc_file(pid_t process, std::string_view name);

/// /proc/PID/stat, by the field numbers of proc(5). All is zero for a process that is gone.
class ProcessStat {
 public:
  explicit ProcessStat(pid_t process);

  bool is_gone() const { return state_ == 'X'; }
  bool has_ended() const { return state_ == 'Z' || is_gone(); }
  bool is_stopped() const { return state_ == 'T'; }
  /// Whether it was forked and still runs its parent's program, with its parent's handlers.
  bool is_fork() const { return has_bit(9, 6); }  // PF_FORKNOEXEC

  pid_t parent() const { return static_cast<pid_t>(fields_[4]); }
  /// Tells apart two processes that had one id.
  double start_time() const { return fields_[22]; }
  double own_seconds() const;
  /// Of the children that it has waited for.
  double reaped_seconds() const;
  double virtual_bytes() const { return fields_[23]; }
  double resident_mb() const;

  bool blocks(int signal) const { return has_bit(32, signal - 1); }
  bool ignores(int signal) const { return has_bit(33, signal - 1); }
  bool catches(int signal) const { return has_bit(34, signal - 1); }

 private:
  bool has_bit(int field, int bit) const;

  char state_ = 'X';
  std::array<double, 35> fields_{};
};

}  // namespace fvslab
