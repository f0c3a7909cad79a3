#include "harness/solve/registered_solver.hpp"

#include "harness/host/interrupt.hpp"
#include "harness/host/run_clock.hpp"
#include "library/fvslab.hpp"

namespace fvslab {
namespace {

Options options_of(const SolverCall& call) {
  Options options{.solver = std::string(call.solver->id),
                  .time_limit = call.limits.cpu_seconds,
                  .work_limit = call.limits.work,
                  .seed = call.seed,
                  .reductions = call.reductions,
                  .target = call.target,
                  .certificate = call.certificate,
                  .objective = call.objective};
  // The run has this process to itself, and a plugin may start threads and children.
  options.instruments.cpu_clock = [helpers = call.helper_seconds] {
    return process_cpu_seconds() + (helpers != nullptr ? helpers->load() : 0);
  };
  for (const auto& [declaration, value] : call.parameters.settings())
    options.params.emplace(name_of(declaration), value);
  if (call.replay) {
    options.instruments.replay = {call.replay->ticks, call.replay->work};
    return options;
  }
  options.cancel = [] { return interrupt_signal() != 0; };
  for (std::uint32_t sample = 0; sample < call.samples.count && options.time_limit; ++sample)
    options.instruments.sample_times.push_back(call.samples.moment(sample, *options.time_limit));
  return options;
}

Stop stop_of(StopReason reason) {
  switch (reason) {
    case StopReason::kOptimal:
      return Stop::kOptimal;
    case StopReason::kFrozen:
      return Stop::kFrozen;
    case StopReason::kTarget:
      return Stop::kTarget;
    case StopReason::kTimeLimit:
      return Stop::kCpuLimit;
    case StopReason::kWorkLimit:
      return Stop::kWorkLimit;
    case StopReason::kCancelled:
      return Stop::kInterrupted;
    case StopReason::kCompleted:
      break;
  }
  return Stop::kCompleted;
}

RunOutcome outcome_of(Result result) {
  RunOutcome outcome{.stop = stop_of(result.stop)};
  outcome.solution = std::move(result.solution);
  outcome.lower_bound = result.lower_bound;
  outcome.cpu_seconds = result.cpu_seconds;
  outcome.wall_seconds = result.wall_seconds;
  if (const auto& kernel = result.kernel)
    outcome.kernel = {kernel->vertices, kernel->arcs, kernel->cpu_seconds, kernel->was_stopped};
  outcome.work = result.budget.work;
  outcome.ticks = std::move(result.budget.ticks);
  for (const auto& [cpu_seconds, work, size] : result.improvements)
    outcome.trace.push_back({cpu_seconds, work, size});
  for (const auto& [current, best] : result.samples) outcome.samples.push_back({current, best});
  return outcome;
}

}  // namespace

RunOutcome run_solver(const SolverCall& call, const Digraph& graph) {
  try {
    return outcome_of(solve(graph, options_of(call)));
  } catch (const WrongAnswer& wrong) {
    // It is recorded too. verified_record() finds the fault again, outside the solver's process.
    return outcome_of(wrong.claimed());
  }
}

MinimumSets list_minimum_sets(const SolverCall& call, const Digraph& graph, std::size_t most) {
  return minimum_sets(graph, most, options_of(call));
}

}  // namespace fvslab
