#pragma once

#include "solvers/proofs/linear_steps.hpp"

namespace fvslab::proofs {

/// Why the cores of a CoreSearch add up to its bound, where each vertex costs 1. Each clique and
/// each core has an *account*: a row which says that its literals sum to at least what it has paid,
/// plus the penalties that it has raised. A penalty is raised by one account and spent in at most
/// one, so in the sum of all accounts only the vertices are left, and penalties that can only add
/// to the bound.
class CoreSteps {
 public:
  using Account = std::size_t;

  explicit CoreSteps(const Problem& problem)
      : steps_(problem), definitions_(problem.vertex_count() + 1) {}

  LinearSteps& steps() { return steps_; }

  /// Opens the account of a clique. Returns the clause by which `penalty` follows from all of it.
  Row add_clique(const VertexSet& clique, int penalty);
  /// Opens the account of a core, whose clause is `row`.
  Account add_core(Row row);

  /// The next variable means that at least `count` of `inputs` are true.
  void define(int variable, std::size_t count, std::span<const int> inputs);
  /// A totalizer's clause, by which its first literal follows from the others' variables. Of those,
  /// `counters` count inputs of the first, and the rest are such inputs.
  Row count_up(std::span<const int> clause, std::span<const int> counters);
  /// Raises the last of `at_least`, which count the true literals of the account's core from 1.
  void add_penalty(Account account, std::span<const int> at_least);

  void conclude(std::size_t bound);

 private:
  LinearSteps steps_;
  std::vector<LinearSteps::Definition> definitions_;  ///< By variable. A vertex's has no rows.
  std::vector<Multiple> accounts_;
  std::size_t concluded_ = 0;
};

}  // namespace fvslab::proofs
