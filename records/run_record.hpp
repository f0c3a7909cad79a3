#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/json.hpp"

namespace fvslab {

/// The version of the journal and of experiment.json.
inline constexpr int kFormatVersion = 3;

/// Why a run ended. Whether its solution is valid is a separate matter.
enum class Stop : std::uint8_t {
  kCompleted,
  kFrozen,
  kOptimal,
  kCpuLimit,
  kWorkLimit,
  kInterrupted,
  kCrashed,
  kOutOfMemory,
  kKilled,
  kTarget,
  kWallLimit,
  kOutputLimit,
};

std::string_view to_string(Stop stop);

/// What a run gave: a verified solution, one of the ways to fail, or neither.
enum class Outcome : std::uint8_t {
  kValid,
  kCrashed,
  kOutOfMemory,
  kKilled,
  kNoAnswer,
  kUnreadableAnswer,
  kInvalidSolution,
  kUnsolved,  ///< An exact entry ran out of time or memory with no solution. That is no failure.
};

std::string_view to_string(Outcome outcome);

/// Where the search stood at one of the experiment's sampling moments.
struct SizeSample {
  std::uint64_t current = 0;
  std::uint64_t best = 0;
};

/// The best size fell to `size` at this moment.
struct TracePoint {
  double cpu_seconds = 0;
  std::uint64_t work = 0;
  std::uint64_t size = 0;
};

/// What an entry's reductions left of the graph, and the CPU time that they took.
struct KernelRecord {
  std::uint64_t vertices = 0;
  std::uint64_t arcs = 0;
  double cpu_seconds = 0;
  bool was_stopped = false;  ///< By the run's limit, before the rules were done.
};

/// A certificate that the checker accepted.
struct CertificateRecord {
  std::string file;         ///< From the result folder.
  std::uint64_t bytes = 0;  ///< As it is stored, compressed.
  std::uint64_t bound = 0;  ///< What the checker derived.
  double check_seconds = 0;
};

/// One finished run: one line of the journal.
struct RunRecord {
  std::string key;  ///< See run_key().
  std::string instance;
  std::string label;
  std::uint32_t run = 0;  ///< Counted from 1.
  std::uint64_t seed = 0;
  std::string solver_build;

  Stop stop = Stop::kCompleted;
  Outcome outcome = Outcome::kValid;
  std::optional<std::uint64_t> size;  ///< Only of a solution that the verifier accepted.
  std::string error;                  ///< Why there is no size.
  bool has_costs = false;             ///< The size is a total cost, in its instance's units.

  double cpu_seconds = 0;
  double wall_seconds = 0;
  double cpu_after_signal = 0;  ///< The part of an outside program's CPU time after SIGTERM.
  double peak_memory_mb = 0;
  std::uint64_t work = 0;

  std::string solution_hash;
  std::string solution;  ///< The text of a solution file.
  std::string stderr_tail;
  std::vector<TracePoint> trace;
  std::vector<SizeSample> samples;
  std::vector<std::uint64_t> ticks;

  bool suspended = false;      ///< It was stopped for a while, and so were its repeats.
  bool has_progress = false;   ///< The trace is an outside program's own word.
  std::string progress_fault;  ///< Why that word was not believed.

  std::optional<std::uint64_t> lower_bound;  ///< The solver's word that no solution is smaller.
  std::optional<CertificateRecord> certificate;
  std::string certificate_fault;  ///< Why a certificate that was asked for is not there.
  std::optional<KernelRecord> kernel;

  /// For a registered solver of an exact entry: the CPU time to start a program and read the graph.
  /// An outside program's `cpu_seconds` include that, and a registered solver's do not.
  std::optional<double> start_seconds;

  /// Failed records of this run and build that it replaced. Results counts them; it is not stored.
  std::uint32_t failed_attempts = 0;

  /// Whether the wall clock or a suspension kept it from the CPU time that it was to have.
  bool lacked_time(std::optional<double> cpu_limit) const {
    return cpu_limit && (suspended || stop == Stop::kWallLimit) && cpu_seconds < 0.9 * *cpu_limit;
  }

  bool valid() const { return size.has_value(); }
  bool failed() const { return !valid() && outcome != Outcome::kUnsolved; }

  /// How long it took to give a solution and a bound that meet, starting and reading included.
  /// Nothing if it did not within the limit.
  std::optional<double> seconds_to_solve(std::optional<double> cpu_limit) const;

  /// When the final size was first reached.
  std::optional<double> seconds_to_best() const;

  /// When a solution of at most this size was first had; nothing for a miss.
  std::optional<double> seconds_to_reach(std::uint64_t target) const;
};

void to_json(Json& json, const RunRecord& record);
void from_json(const Json& json, RunRecord& record);

}  // namespace fvslab
