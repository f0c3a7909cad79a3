#pragma once

#include <optional>
#include <unordered_map>

#include "solvers/proofs/linear_steps.hpp"

namespace fvslab::proofs {

/// Writes a SAT solver's lemmas as steps. CaDiCaL says only what it has learned, so unit
/// propagation finds again the clauses that each lemma follows from, and spares the checker that
/// search. Literals are numbered as in SatSolver. The clauses must have a model.
class HintFinder {
 public:
  explicit HintFinder(LinearSteps& steps) : steps_(steps) {}

  /// A clause that the certificate has as `row`.
  void add(std::span<const int> literals, Row row);
  /// Adds a lemma, unless it does not follow by unit propagation.
  void learn(std::span<const int> literals);
  /// Drops one such clause, if there is any.
  void remove(std::span<const int> literals);
  /// Only writes the step. Nothing if it does not follow.
  std::optional<Row> derive(std::span<const int> literals);

 private:
  struct Clause {
    std::vector<int> literals;  ///< The first two are watched.
    Row row = 0;
    bool is_lemma = false;  ///< Other steps may still need the rows of the rest.
  };
  struct Watch {
    Clause* clause;
    int blocker;  ///< While it is true, the clause need not be read.
  };
  struct Variable {
    const Clause* reason = nullptr;
    Row unit = 0;  ///< The row that fixes it for good, if there is one.
    bool is_seen = false;
  };

  static std::size_t index_of(int literal) { return 2 * std::abs(literal) + (literal < 0 ? 1 : 0); }
  std::int8_t value_of(int literal) const { return values_[index_of(literal)]; }
  Variable& variable_of(int literal) { return variables_[std::abs(literal)]; }

  void make_room(std::span<const int> literals);
  void attach(std::span<const int> literals, Row row, bool is_lemma);
  void fix_for_good(const Clause& unit);
  void assign(int literal, const Clause* reason);
  const Clause* propagate();
  void find_hints(const Clause& conflict);

  LinearSteps& steps_;
  std::unordered_multimap<std::uint64_t, Clause> clauses_;  ///< By a hash of their literals.
  std::vector<std::vector<Watch>> watches_;
  std::vector<std::int8_t> values_;  ///< For each literal: 1, -1, or 0 while it is free.
  std::vector<Variable> variables_;
  std::vector<int> trail_;  ///< Without what is fixed for good.
  std::vector<int> seen_;
  std::vector<Row> hints_;
};

}  // namespace fvslab::proofs
