#include "harness/solve/exact_entry.hpp"

#include <cmath>

#include "harness/config/solver_call.hpp"

namespace fvslab {
namespace {

bool ran_out(const RunOutcome& outcome) {
  if (outcome.outcome == Outcome::kNoAnswer) return outcome.stop != Stop::kCompleted;
  return outcome.outcome == Outcome::kKilled || outcome.outcome == Outcome::kOutOfMemory;
}

/// A registered solver starts with all vertices as its best, and returns them if it finds nothing.
/// From the built-in `exact` that is a valid answer, as every release has had it.
bool found_nothing(const RunOutcome& outcome, const Objective& objective) {
  return (outcome.stop == Stop::kCpuLimit || outcome.stop == Stop::kWorkLimit) &&
         outcome.trace.empty() && outcome.lower_bound < objective.cost_of(outcome.solution);
}

/// A run can pass a limit and end before that is noticed.
std::optional<Stop> limit_passed(const Limits& limits, std::optional<std::uint64_t> work_limit,
                                 const RunOutcome& outcome) {
  if (outcome.cpu_seconds > limits.cpu_seconds.value_or(HUGE_VAL)) return Stop::kCpuLimit;
  if (outcome.wall_seconds > limits.wall_seconds.value_or(HUGE_VAL)) return Stop::kWallLimit;
  if (outcome.work > work_limit.value_or(UINT64_MAX)) return Stop::kWorkLimit;
  return std::nullopt;
}

}  // namespace

void settle_exact(const Entry& entry, std::optional<std::uint64_t> work_limit,
                  const Objective& objective, RunOutcome& outcome) {
  const bool ended_by_itself = outcome.stop == Stop::kCompleted || outcome.stop == Stop::kFrozen;
  if (ended_by_itself) {
    const auto passed = limit_passed(entry.limits_in_force(), work_limit, outcome);
    outcome.stop = passed.value_or(outcome.stop);
    outcome.claims_optimum = !passed && !outcome.reported_better && !is_exact_solver(entry.solver);
  }
  if (ran_out(outcome)) {
    outcome.outcome = Outcome::kUnsolved;
  } else if (outcome.error.empty() && !entry.proves() && found_nothing(outcome, objective)) {
    outcome.fail(Outcome::kUnsolved, "the solver had no solution at its limit");
  }
}

}  // namespace fvslab
