#pragma once

#include <deque>
#include <memory>

#include "solvers/proofs/dual_bound.hpp"
#include "solvers/proofs/effort.hpp"

class ClpSimplex;

namespace fvslab::proofs {

inline bool is_fractional(double value) {
  constexpr double kNoise = 1e-4;
  return value > kNoise && value < 1 - kNoise;
}

/// The linear program: the least cost of values from 0 to 1 that keeps some inequalities and
/// choices. COIN-OR's Clp solves it, and its pivots are charged to the budget.
class Relaxation {
 public:
  /// `costs` may be empty, and must outlive it. What must stay starts as kept.
  Relaxation(Vertex vertex_count, std::span<const Cost> costs, Budget& budget);
  Relaxation(const Relaxation&) = delete;
  Relaxation& operator=(const Relaxation&) = delete;
  ~Relaxation();

  void add(std::vector<Inequality> rows);
  /// Brings back the dropped rows that values() violate. False if there is none.
  bool recall_violated_rows();
  /// Drops the rows that were slack after each of the last `solves` solves. Returns the places in
  /// the certificate of those that are now gone for good.
  std::vector<Row> drop_idle_rows(std::uint32_t solves);
  void choose(Vertex v, Choice choice);
  /// Adds a row that holds only in a branch, and whose factors may be negative. It is never
  /// dropped.
  void suppose(Inequality row);
  /// Takes back all suppositions but the first `count`.
  void keep_suppositions(std::uint32_t count);
  std::uint32_t supposition_count() const { return supposition_count_; }

  /// A row that fails whatever becomes of the free vertices, if there is one.
  const Inequality* infeasible_row() const;

  /// Goes on until the optimum, the end of the turn, or a bound of `enough`. It must be feasible.
  DualBound solve(std::size_t enough, const Turn& turn);

  /// The objective after some pivots with one more choice. Only an estimate; nothing is changed.
  double probe(Vertex v, Choice choice, std::size_t enough);

  /// The same with one more supposition.
  double probe(Inequality row, std::size_t enough);

  /// Of the last solve().
  std::span<const double> values() const { return values_; }
  /// Of the last solve(), until the next change.
  std::vector<double> multipliers() const;
  DualBound::Scale scale() const { return scale_; }
  std::span<const Inequality> rows() const { return rows_; }
  const std::deque<Inequality>& dropped_rows() const { return dropped_; }
  std::span<const Choice> choices() const { return choices_; }

 private:
  class PivotCounter;

  void pivot(double objective_limit, int most_pivots);
  DualBound bound() const;
  template <typename Change, typename Undo>
  double probe_with(Change change, Undo undo, std::size_t enough);
  template <typename Goes>
  void erase_rows(Goes goes);

  std::span<const Cost> costs_;
  DualBound::Scale scale_;
  double cost_per_unit_;  ///< Of Clp's objective, whose tolerances do not suit huge numbers.
  Budget& budget_;
  std::unique_ptr<ClpSimplex> simplex_;
  std::vector<Inequality> rows_;
  std::deque<Inequality> dropped_;  ///< The most recent ones.
  struct RowState {
    std::uint32_t idle_solves = 0;
    std::uint32_t supposition = 0;  ///< Its number, from 1; 0 if the row always holds.
  };
  std::vector<RowState> states_;
  std::uint32_t supposition_count_ = 0;
  std::vector<Choice> choices_;
  std::vector<double> values_;
  std::size_t term_count_ = 0;
  const Turn* turn_ = nullptr;
};

}  // namespace fvslab::proofs
