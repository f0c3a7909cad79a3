#include "harness/solve/behind_reductions.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numeric>

#include "graph/verifier.hpp"
#include "harness/host/run_clock.hpp"
#include "harness/solve/under_limits.hpp"
#include "library/reduce.hpp"

namespace fvslab {
namespace {

struct Spent {
  double cpu_seconds = 0;
  double wall_seconds = 0;
};

/// No target if no solution of the kernel can meet it.
std::optional<std::uint64_t> target_in(const Kernel& kernel, std::optional<std::uint64_t> target) {
  if (!target || kernel.lifted_size(0) > *target) return std::nullopt;
  return *target - static_cast<std::uint64_t>(kernel.offset());
}

/// Why there is no need or no time to start the program.
std::optional<Stop> early_stop(const Kernel& kernel, const Limits& left) {
  if (kernel.finished() && kernel.graph().vertex_count() == 0) return Stop::kOptimal;
  if (!kernel.finished() || left.cpu_seconds.value_or(1) <= 0) return Stop::kCpuLimit;
  if (left.wall_seconds.value_or(1) <= 0) return Stop::kWallLimit;
  return std::nullopt;
}

RunOutcome solve_kernel(Entry entry, std::uint64_t seed, std::optional<std::uint64_t> target,
                        const Kernel& kernel, Spent spent, const RunPlaces& places) {
  entry.limits = entry.limits_in_force();
  // Whole milliseconds, so that {time_limit} is a plain decimal.
  if (auto& cpu = entry.limits.cpu_seconds)
    cpu = std::floor(1e3 * (*cpu - spent.cpu_seconds)) / 1e3;
  if (auto& wall = entry.limits.wall_seconds) *wall -= spent.wall_seconds;
  if (const auto stop = early_stop(kernel, entry.limits)) {
    RunOutcome whole{.stop = *stop, .solution = std::vector<Vertex>(kernel.graph().vertex_count())};
    std::iota(whole.solution.begin(), whole.solution.end(), Vertex{0});
    whole.trace = {{0, 0, whole.solution.size()}};
    return whole;
  }
  RunOutcome outcome =
      run_outside_solver(entry, seed, target_in(kernel, target), kernel.graph(), places);
  if (!outcome.error.empty()) return outcome;
  // Lifting might mend a wrong answer, or break on it.
  if (const auto cycle = find_remaining_cycle(kernel.graph(), outcome.solution); !cycle.empty()) {
    outcome.fail(Outcome::kInvalidSolution,
                 fmt::format("invalid solution: a cycle is left through vertex {} of the kernel",
                             cycle.front() + 1));
  }
  return outcome;
}

/// The answer is already lifted, and may have come out smaller than its size in the kernel says.
void lift_trace(const Kernel& kernel, Spent spent, Vertex vertex_count, RunOutcome& outcome) {
  const std::size_t answer = outcome.solution.size();
  const double answered_at = outcome.trace.back().cpu_seconds;
  std::vector<TracePoint> lifted;
  for (const TracePoint& point : std::span(outcome.trace).first(outcome.trace.size() - 1)) {
    const std::uint64_t size = kernel.lifted_size(point.size);
    if (size > answer && size <= vertex_count)
      lifted.push_back({spent.cpu_seconds + point.cpu_seconds, 0, size});
  }
  lifted.push_back({spent.cpu_seconds + answered_at, 0, answer});
  outcome.trace = std::move(lifted);
}

}  // namespace

RunOutcome run_behind_reductions(const Entry& entry, std::uint64_t seed,
                                 std::optional<std::uint64_t> target, const Digraph& graph,
                                 const RunPlaces& places) {
  const Limits limits = entry.limits_in_force();
  const double start = seconds_on(CLOCK_MONOTONIC);
  std::optional<Reduced> reduced;
  RunOutcome reducing = under_limits(limits, [&] {
    Options options{.time_limit = limits.cpu_seconds, .reductions = entry.reductions};
    options.instruments.cpu_clock = process_cpu_seconds;
    reduced.emplace(reduce(graph, options, entry.exact));
    return RunOutcome();
  });
  if (!reduced) return reducing;
  const auto& [kernel, size] = *reduced;
  const Spent spent{size.cpu_seconds, seconds_on(CLOCK_MONOTONIC) - start};

  RunOutcome outcome = solve_kernel(entry, seed, target, kernel, spent, places);
  outcome.cpu_seconds += spent.cpu_seconds;
  outcome.wall_seconds += spent.wall_seconds;
  outcome.kernel = {size.vertices, size.arcs, size.cpu_seconds, size.was_stopped};
  if (outcome.lower_bound > 0) outcome.lower_bound = kernel.lifted_size(outcome.lower_bound);
  if (outcome.error.empty()) {
    RunOutcome lifting = under_limits(
        limits, [&] { return RunOutcome{.solution = reduced->kernel.lift(outcome.solution)}; });
    outcome.solution = std::move(lifting.solution);
    if (!lifting.error.empty()) {
      outcome.stop = lifting.stop;
      outcome.fail(lifting.outcome, lifting.error);
    }
  }
  if (outcome.error.empty()) {
    lift_trace(kernel, spent, graph.vertex_count(), outcome);
  } else {
    outcome.trace.clear();
  }
  outcome.is_printed = false;
  return outcome;
}

}  // namespace fvslab
