#include "solvers/proofs/sat_solver.hpp"

#include <cadical.hpp>

#include "solvers/proofs/abandon.hpp"
#include "solvers/proofs/hidden_variables.hpp"

namespace fvslab::proofs {

/// CaDiCaL calls back by its own counts, never by the clock, so the work is the same in each run.
struct SatSolver::Library : CaDiCaL::Terminator, CaDiCaL::Learner {
  explicit Library(Budget& shared_budget) : budget(shared_budget) {}

  bool terminate() override {
    budget.spend(200);
    return turn->is_over();
  }
  bool learning(int size) override {
    charge(budget, 1000 + 10 * static_cast<std::uint64_t>(size) + conflict_work);
    return false;
  }
  void learn(int /*literal*/) override {}

  Budget& budget;
  const Turn* turn = nullptr;
  std::uint64_t conflict_work = 0;  ///< Propagation grows with the formula.
  CaDiCaL::Solver solver;
};

SatSolver::SatSolver(int variable_count, Budget& budget) {
  {
    // A new solver reads any option from CADICAL_NAME, and may write its calls to a file.
    const HiddenVariables hidden("CADICAL_");
    library_ = std::make_unique<Library>(budget);
  }
  CaDiCaL::Solver& solver = library_->solver;
  solver.set("quiet", 1);
  solver.set("phase", 0);
  solver.set("lucky", 0);
  // Later clauses name old variables, so eliminating any would only have to be undone.
  solver.set("elim", 0);
  solver.set("factor", 0);  // From version 2.2, it would take variables for itself.
  solver.connect_learner(library_.get());
  while (variable_count_ < variable_count) new_variable();
}

SatSolver::~SatSolver() = default;

int SatSolver::new_variable() {
  call_or_abandon(library_, [&] { library_->solver.freeze(++variable_count_); });
  return variable_count_;
}

void SatSolver::add_clause(std::span<const int> literals) {
  call_or_abandon(library_, [&] {
    for (const int literal : literals) library_->solver.add(literal);
    library_->solver.add(0);
  });
  charge(library_->budget, 20 + 4 * literals.size());
}

SatSolver::Answer SatSolver::solve(std::span<const int> denied, const Turn& turn,
                                   int most_conflicts) {
  if (!charge(library_->budget, 200 + 10 * denied.size())) return Answer::kUnknown;
  CaDiCaL::Solver& solver = library_->solver;
  solver.limit("conflicts", most_conflicts);
  library_->turn = &turn;
  library_->conflict_work = solver.active() / 4;
  solver.connect_terminator(library_.get());
  const int status = call_or_abandon(library_, [&] {
    for (const int literal : denied) solver.assume(-literal);
    return solver.solve();
  });
  solver.disconnect_terminator();
  if (status == 0) return Answer::kUnknown;
  return status == 10 ? Answer::kSatisfiable : Answer::kUnsatisfiable;
}

bool SatSolver::is_true(int variable) {
  return call_or_abandon(library_, [&] { return library_->solver.val(variable) > 0; });
}

bool SatSolver::is_in_core(int denied) {
  return call_or_abandon(library_, [&] { return library_->solver.failed(-denied); });
}

}  // namespace fvslab::proofs
