#include <array>
#include <ostream>

#include "library/fvslab.hpp"
#include "library/problem.hpp"
#include "library/rule_names.hpp"
#include "library/run_monitor.hpp"
#include "solvers/registry.hpp"
#include "support/error.hpp"

namespace fvslab {
namespace {

/// The options, with their names looked up and their values checked.
struct CheckedOptions {
  const Solver& solver;
  Traits traits;
  Parameters parameters;
  std::vector<std::string> rules;
};

CheckedOptions checked(const Options& options) {
  if (options.time_limit && !(*options.time_limit > 0))
    throw InputError("time_limit must be above 0, not {}", *options.time_limit);
  if (options.work_limit == 0U) throw InputError("work_limit must be above 0, not 0");
  const Solver& solver = find_solver(options.solver);
  Parameters parameters(solver.parameters);
  for (const auto& [name, value] : options.params) parameters.set(name, value);
  std::vector<std::string> rules = rules_named(options.reductions);
  if (options.certificate != nullptr) {
    require_certifier(solver.id);
    if (!rules.empty()) {
      throw InputError("a certificate cannot cover reductions; {} applies and certifies its own",
                       solver.id);
    }
  }
  if (has_costs(options.objective)) {
    if (!rules.empty() || solver.id == kNoSolver) {
      throw InputError(
          "reductions cannot go with costs; flagship and exact apply those that are sound with "
          "them");
    }
    require_costs(solver.id);
  }
  return {solver, traits_of(solver.id), std::move(parameters), std::move(rules)};
}

Ending run_on(const Digraph& graph, const Options& options, const CheckedOptions& call,
              RunMonitor& monitor) {
  Random random(options.seed);
  const Task task{graph, call.parameters, random, monitor.budget(), monitor.incumbent()};
  if (options.certificate == nullptr) return call.solver.solve(task);
  const Ending ending = call.traits.certify(task, *options.certificate);
  if (!options.certificate->flush()) throw std::ios_base::failure("cannot write the certificate");
  return ending;
}

Result claim_of(const Digraph& graph, const Options& options, const CheckedOptions& call) {
  RunMonitor monitor(options);
  const bool reduces = !call.rules.empty() || call.solver.id == kNoSolver;
  const GraphWithCosts problem =
      as_vertex_problem(graph, options.objective, call.traits.takes_costs && !reduces);
  monitor.start(problem);
  if (!reduces) return monitor.finish(run_on(problem.graph, options, call, monitor));
  const Kernel kernel(problem.graph, call.rules, monitor.budget(), call.traits.ignores_limit);
  monitor.move_to(kernel);
  if (!kernel.finished()) return monitor.finish(Ending::kDone);
  if (kernel.graph().vertex_count() == 0) return monitor.finish(Ending::kOptimal);
  return monitor.finish(run_on(kernel.graph(), options, call, monitor));
}

/// Empty if there is none.
std::string fault_in(const Result& claim, const Digraph& graph, const Objective& objective) {
  if (std::string fault = fault_of_solution(graph, objective, claim.solution); !fault.empty())
    return fault;
  if (claim.cost != objective.cost_of(claim.solution)) return "its solution has another cost";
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

Result solve(const Digraph& graph, const Options& options) try {
  const CheckedOptions call = checked(options);
  require_a_solution(graph, options.objective);
  Result claim = claim_of(graph, options, call);
  if (const std::string fault = fault_in(claim, graph, options.objective); !fault.empty()) {
    const char* or_rule = has_own_rule(call.rules) ? ", or a plugin's rule before it," : "";
    throw WrongAnswer(options.solver + or_rule + " is wrong: " + fault, std::move(claim));
  }
  return claim;
} catch (const InputError& error) {
  // Our own type would have callers include fmt.
  throw std::invalid_argument(error.what());
}

}  // namespace fvslab
