#include "graph/verifier.hpp"
#include "library/fvslab.hpp"
#include "library/run_monitor.hpp"
#include "solvers/reductions/kernel.hpp"
#include "solvers/registry.hpp"
#include "support/error.hpp"

namespace fvslab {
namespace {

/// The options, with their names looked up and their values checked.
struct CheckedOptions {
  const Solver& solver;
  Parameters parameters;
  ReductionSettings reductions;
};

CheckedOptions checked(const Options& options) try {
  if (options.time_limit && !(*options.time_limit > 0))
    throw InputError("time_limit must be above 0, not {}", *options.time_limit);
  if (options.work_limit == 0U) throw InputError("work_limit must be above 0, not 0");
  const Solver& solver = find_solver(options.solver);
  Parameters parameters(solver.parameters);
  for (const auto& [name, value] : options.params) parameters.set(name, value);
  return {solver,
          std::move(parameters),
          {.rules = RuleSet::listed(options.reductions),
           .mc_heeds_limit = !traits_of(solver.id).ignores_limit}};
} catch (const InputError& error) {
  // Our own type would have callers include fmt.
  throw std::invalid_argument(error.what());
}

Result claim_of(const Digraph& graph, const Options& options) {
  const auto [solver, parameters, reductions] = checked(options);
  Random random(options.seed);
  RunMonitor monitor(options, graph.vertex_count());
  const Task task{graph, parameters, random, monitor.budget(), monitor.incumbent()};
  return monitor.finish(reductions.rules.members().empty()
                            ? solver.solve(task)
                            : solve_on_kernel(task, reductions, solver.solve));
}

/// Empty if there is none.
std::string fault_in(const Result& claim, const Digraph& graph) {
  if (const auto cycle = find_remaining_cycle(graph, claim.solution); !cycle.empty())
    return fmt::format("its solution leaves a cycle through vertex {}", cycle.front());
  if (claim.lower_bound > claim.size())
    return fmt::format("its bound {} is above its solution of {}", claim.lower_bound, claim.size());
  return "";
}

}  // namespace

std::string_view to_string(StopReason reason) {
  constexpr std::array<std::string_view, 7> kNames = {
      "optimal", "completed", "frozen", "target", "cpu_limit", "work_limit", "interrupted"};
  return kNames.at(static_cast<std::size_t>(reason));
}

Result solve(const Digraph& graph, const Options& options) {
  Result claim = claim_of(graph, options);
  if (const std::string fault = fault_in(claim, graph); !fault.empty())
    throw WrongAnswer(options.solver + " is wrong: " + fault, std::move(claim));
  return claim;
}

}  // namespace fvslab
