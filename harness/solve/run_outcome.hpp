#pragma once

#include "graph/digraph.hpp"
#include "records/run_record.hpp"

namespace fvslab {

inline constexpr std::string_view kFromZeroHint =
    "; vertices count from 1, and the program may count from 0";

/// What a run claims. Nothing in it is verified yet.
struct RunOutcome {
  Stop stop = Stop::kCompleted;
  Outcome outcome = Outcome::kValid;  ///< As far as is known before the solution is checked.
  std::string error;                  ///< Not empty when there is no solution.
  std::vector<Vertex> solution;
  std::uint64_t lower_bound = 0;  ///< 0 if the solver gave none.
  double cpu_seconds = 0;
  double wall_seconds = 0;
  double peak_memory_mb = 0;
  double cpu_after_signal = 0;
  std::string stderr_tail;
  std::uint64_t work = 0;
  std::vector<TracePoint> trace;
  std::vector<SizeSample> samples;
  std::vector<std::uint64_t> ticks;
  double busiest_seconds =
      0;  ///< Of a run that may have had a process killed: the most CPU time of one.
  bool is_printed = false;       ///< The solution is an outside program's text.
  bool claims_optimum = false;   ///< By its entry's "exact". It holds only for a valid solution.
  bool reported_better = false;  ///< Its progress has a size below that of its answer.
  bool suspended = false;
  bool has_progress = false;
  std::string progress_fault;
  std::optional<KernelRecord> kernel;
  /// Its file is empty unless the checker has accepted one.
  CertificateRecord certificate = CertificateRecord();
  std::string certificate_fault;
  std::string machine_fault;  ///< The harness or the machine failed, so this is no run at all.

  void fail(Outcome kind, std::string cause) {
    outcome = kind;
    error = std::move(cause);
  }
};

}  // namespace fvslab
