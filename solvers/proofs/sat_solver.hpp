#pragma once

#include <memory>
#include <span>

#include "solvers/proofs/effort.hpp"
#include "solvers/proofs/linear_steps.hpp"

namespace fvslab::proofs {

/// CaDiCaL, with its decisions and conflicts charged to the budget. Variables count from 1, and a
/// negative number is the negation.
class SatSolver {
 public:
  enum class Answer { kUnknown, kSatisfiable, kUnsatisfiable };

  /// What it learns is written to `steps`, if there are any.
  SatSolver(int variable_count, Budget& budget, LinearSteps* steps);
  SatSolver(const SatSolver&) = delete;
  SatSolver& operator=(const SatSolver&) = delete;
  ~SatSolver();

  int new_variable();
  /// `row` is where the steps have it.
  void add_clause(std::span<const int> literals, Row row);

  /// Assumes that all of `denied` are false. A negative `most_conflicts` is no limit.
  Answer solve(std::span<const int> denied, const Turn& turn, int most_conflicts = -1);

  /// After kSatisfiable.
  bool is_true(int variable);
  /// After kUnsatisfiable: whether the proof needs the denial of this literal.
  bool is_in_core(int denied);
  /// With steps: the row of the last core, as a clause of its literals. It holds until the next.
  Row core_row() const { return core_row_; }

 private:
  struct Library;

  void derive_core(std::span<const int> denied);

  LinearSteps* steps_;
  std::unique_ptr<Library> library_;
  int variable_count_ = 0;
  Row core_row_ = 0;
};

}  // namespace fvslab::proofs
