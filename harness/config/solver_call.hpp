#pragma once

#include <atomic>
#include <iosfwd>

#include "graph/costs.hpp"
#include "records/experiment.hpp"
#include "solvers/plugin.hpp"

namespace fvslab {

/// What a run's budget showed its solver, for showing it the same again.
struct Recording {
  std::vector<std::uint64_t> ticks;
  std::uint64_t work = 0;
};

/// One call of a solver, apart from its graph.
struct SolverCall {
  const Solver* solver = nullptr;
  Parameters parameters;
  Limits limits;
  std::uint64_t seed = 1;
  std::vector<std::string> reductions;  ///< As rules_named() gives them.
  std::optional<std::uint64_t> target;
  Sampling samples;
  std::optional<Recording> replay;
  /// The CPU time of the processes that the solver has started, which another process keeps up to
  /// date. It counts as the solver's own.
  const std::atomic<double>* helper_seconds = nullptr;
  std::ostream* certificate = nullptr;
  Objective objective = {};

  static SolverCall of(const Entry& entry, std::uint64_t seed);

  /// Whether it has a limit or a solver that stops by itself.
  bool ends() const;
};

/// Whether a registered solver says by itself what it has proved. It then claims nothing more.
bool is_exact_solver(std::string_view id);

}  // namespace fvslab
