#pragma once

#include <memory>
#include <span>

#include "solvers/proofs/effort.hpp"

namespace fvslab::proofs {

/// CaDiCaL, with its decisions and conflicts charged to the budget. Variables count from 1, and a
/// negative number is the negation.
class SatSolver {
 public:
  enum class Answer { kUnknown, kSatisfiable, kUnsatisfiable };

  SatSolver(int variable_count, Budget& budget);
  SatSolver(const SatSolver&) = delete;
  SatSolver& operator=(const SatSolver&) = delete;
  ~SatSolver();

  int new_variable();
  void add_clause(std::span<const int> literals);

  /// Assumes that all of `denied` are false. A negative `most_conflicts` is no limit.
  Answer solve(std::span<const int> denied, const Turn& turn, int most_conflicts = -1);

  /// After kSatisfiable.
  bool is_true(int variable);
  /// After kUnsatisfiable: whether the proof needs the denial of this literal.
  bool is_in_core(int denied);

 private:
  struct Library;

  std::unique_ptr<Library> library_;
  int variable_count_ = 0;
};

}  // namespace fvslab::proofs
