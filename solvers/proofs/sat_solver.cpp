#include "solvers/proofs/sat_solver.hpp"

#include <cadical.hpp>

#include <stdexcept>

#include "solvers/proofs/abandon.hpp"
#include "solvers/proofs/hidden_variables.hpp"
#include "solvers/proofs/lemma_stream.hpp"

namespace fvslab::proofs {

/// CaDiCaL calls back by its own counts, never by the clock, so the work is the same in each run.
struct SatSolver::Library : CaDiCaL::Terminator, CaDiCaL::Learner {
  explicit Library(Budget& shared_budget) : budget(shared_budget) {}

  bool terminate() override {
    budget.spend(200);
    return turn->is_over() || (lemmas && lemmas->has_failed());
  }
  bool learning(int size) override {
    charge(budget, 1000 + 10 * static_cast<std::uint64_t>(size) + conflict_work);
    return false;
  }
  void learn(int /*literal*/) override {}

  Budget& budget;
  const Turn* turn = nullptr;
  std::uint64_t conflict_work = 0;  ///< Propagation grows with the formula.
  std::optional<LemmaStream> lemmas;
  CaDiCaL::Solver solver;
};

SatSolver::SatSolver(int variable_count, Budget& budget, LinearSteps* steps) : steps_(steps) {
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
  if (steps != nullptr) solver.trace_proof(library_->lemmas.emplace(*steps).file(), "lemmas");
  solver.connect_learner(library_.get());
  while (variable_count_ < variable_count) new_variable();
}

SatSolver::~SatSolver() = default;

int SatSolver::new_variable() {
  call_or_abandon(library_, [&] { library_->solver.freeze(++variable_count_); });
  return variable_count_;
}

void SatSolver::add_clause(std::span<const int> literals, Row row) {
  if (steps_ != nullptr) {
    library_->lemmas->rethrow_failure();
    library_->lemmas->clauses().add(literals, row);
  }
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
  if (steps_ != nullptr) library_->lemmas->rethrow_failure();
  if (status == 0) return Answer::kUnknown;
  if (status == 10) return Answer::kSatisfiable;
  if (steps_ != nullptr) derive_core(denied);
  return Answer::kUnsatisfiable;
}

/// At once, since the next search may drop the lemmas that it follows from.
void SatSolver::derive_core(std::span<const int> denied) {
  std::vector<int> core;
  for (const int literal : denied) {
    if (is_in_core(literal)) core.push_back(literal);
  }
  library_->lemmas->rethrow_failure();
  const std::optional<Row> row = library_->lemmas->clauses().derive(core);
  if (!row) throw std::logic_error("a core does not follow from the SAT solver's lemmas");
  if (core_row_ != 0) steps_->forget(core_row_);
  core_row_ = *row;
}

bool SatSolver::is_true(int variable) {
  return call_or_abandon(library_, [&] { return library_->solver.val(variable) > 0; });
}

bool SatSolver::is_in_core(int denied) {
  return call_or_abandon(library_, [&] { return library_->solver.failed(-denied); });
}

}  // namespace fvslab::proofs
