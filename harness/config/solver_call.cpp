#include "harness/config/solver_call.hpp"

#include <algorithm>

#include "library/rule_names.hpp"
#include "solvers/registry.hpp"

namespace fvslab {

SolverCall SolverCall::of(const Entry& entry, std::uint64_t seed) {
  const Solver& solver = find_solver(entry.solver);
  SolverCall call{&solver, Parameters(solver.parameters), entry.limits, seed,
                  rules_named(entry.reductions)};
  for (const auto& [name, value] : entry.params) call.parameters.set(name, value);
  return call;
}

bool SolverCall::ends() const {
  return limits.cpu_seconds || limits.work ||
         (solver->stops_by_itself != nullptr && solver->stops_by_itself(parameters));
}

bool is_exact_solver(std::string_view id) {
  return std::ranges::count(all_solvers(), id, &Solver::id) > 0 && traits_of(id).exact;
}

}  // namespace fvslab
