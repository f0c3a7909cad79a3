#pragma once

#include <array>

#include "harness/solve/registered_solver.hpp"

namespace fvslab {

enum class Errand : std::uint8_t {
  kRun,
  kTimeStart,        ///< The outcome's CPU time is that of measure_start().
  kKeepCertificate,  ///< keep_certificate(), for the run that this worker has just done.
};

/// Which run a worker is to do. It is plain data, to cross a socket.
struct RunRequest {
  std::size_t entry = 0;
  std::uint64_t seed = 1;
  std::optional<std::uint64_t> target;
  std::optional<std::uint64_t> work;  ///< The limit on this instance.
  Errand errand = Errand::kRun;

  // For a replay.
  std::optional<std::uint64_t> recorded_work;
  std::size_t tick_count = 0;
  std::array<std::uint64_t, Budget::kTicks> ticks{};

  /// For tuning, whose settings are not known when the workers start: parameters as JSON.
  std::array<char, 2048> params{};

  static RunRequest of(const Experiment& experiment, const RunId& id);
  void replay(const Recording& recording);
  /// Runs the first entry with these parameters.
  void override_params(const Settings& settings);

  Entry entry_in(const Experiment& experiment) const;
  /// The call of a registered solver that this stands for.
  SolverCall call(const Experiment& experiment, const Objective& objective) const;
};

}  // namespace fvslab
