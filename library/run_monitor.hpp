#pragma once

#include <exception>
#include <optional>

#include "graph/arc_sets.hpp"
#include "library/fvslab.hpp"
#include "library/kernel.hpp"
#include "library/run_clock.hpp"
#include "solvers/plugin.hpp"

namespace fvslab {

/// Watches one run: shows the clock to its budget, and notes how its solution improves. The clock
/// starts with it.
class RunMonitor : private Budget::Meter {
 public:
  explicit RunMonitor(const Options& options);

  /// Makes incumbent(). Call it first, with a problem that outlives this.
  void start(const GraphWithCosts& problem);

  Budget& budget() { return budget_; }
  Incumbent& incumbent() { return *incumbent_; }

  /// From now on incumbent() is one of the kernel, and sizes are noted as they will be once lifted.
  void move_to(const Kernel& kernel);

  /// What the solver claims for the whole graph. Throws what Options::cancel threw, if it did.
  Result finish(Ending ending);

 private:
  Reading read(std::uint64_t work) override;
  bool is_cancelled();
  void note_improvement(std::size_t size);
  std::uint64_t lifted(std::size_t size) const;
  bool reached_target() const;
  StopReason stop_reason(Ending ending) const;

  const Options& options_;
  RunClock clock_;
  Budget budget_;
  std::optional<Incumbent> incumbent_;
  const GraphWithCosts* problem_ = nullptr;
  const Kernel* kernel_ = nullptr;
  std::uint64_t best_size_ = 0;  ///< In the whole graph.
  Result result_;
  std::uint64_t stride_ = 1;
  double last_reading_ = 0;
  double point_closes_ = 0;
  bool cancelled_ = false;
  std::exception_ptr failure_;
};

}  // namespace fvslab
