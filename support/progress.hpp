#pragma once

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

#include "support/time_left.hpp"

namespace fvslab {

/// Shows on stderr how far a job is and how long it has left: a bar on a terminal, and a plain line
/// now and then elsewhere. Any thread may call it.
class Progress {
 public:
  /// `total` is the cost of the whole job, in any unit.
  explicit Progress(std::string status, double total);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  void update(std::string status, double done);

  /// Prints a line without tearing the bar.
  void print(std::string_view line);

 private:
  void refresh_until_finished();
  void show() const;

  const bool on_terminal_;
  const double total_;
  const std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::mutex mutex_;
  std::condition_variable wake_;
  std::string status_;
  double done_ = 0;
  TimeLeft time_left_{total_};
  bool finished_ = false;
  std::thread refresher_;
};

/// As "42s", "3m 05s" or "2h 10m".
std::string duration_text(double seconds);

}  // namespace fvslab
