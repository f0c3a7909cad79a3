#pragma once

#include <deque>
#include <memory>

#include "solvers/proofs/core_steps.hpp"
#include "solvers/proofs/cycles.hpp"
#include "solvers/proofs/effort.hpp"

namespace fvslab::proofs {

class SatSolver;

/// Core-guided MaxSAT (the OLL algorithm) on the cycles found so far. It assumes that no vertex is
/// taken beyond what the bound has paid for. A set of assumptions that cannot all hold, a core,
/// raises the bound by their least cost; an assignment that keeps them all is optimal or shows new
/// cycles.
class CoreSearch {
 public:
  /// Starts from a packing of cliques and cycles.
  CoreSearch(const Problem& problem, const std::vector<VertexSet>& cliques,
             const std::vector<PackedCycle>& cycles);
  CoreSearch(const CoreSearch&) = delete;
  CoreSearch& operator=(const CoreSearch&) = delete;
  ~CoreSearch();

  /// Goes on from where the last turn ended, and reports its solution and its bound.
  void advance(const Turn& turn);
  std::size_t bound() const { return bound_; }

 private:
  using Literals = std::vector<int>;

  /// A node of a totalizer: `at_least[k]` follows from more than k of its inputs.
  struct Counter {
    Literals at_least;
    std::size_t inputs = 1;
    std::size_t left = 0;
    std::size_t right = 0;
  };

  struct Totalizer {
    std::vector<Counter> tree;  ///< Its root is last.
    Cost amount;                ///< What each further true input costs.
    CoreSteps::Account account;
  };

  struct Core {
    Literals literals;
    Cost amount;
    CoreSteps::Account account;
  };

  /// A literal that costs something if it is true.
  struct Penalty {
    int literal;
    Cost amount;
    std::size_t totalizer = kNoTotalizer;
  };
  static constexpr std::size_t kNoTotalizer = ~std::size_t{0};

  Row add_cycle(const VertexSet& cycle);
  void pay_for_packing(const std::vector<VertexSet>& cliques,
                       const std::vector<PackedCycle>& cycles);
  void pay_for(Literals core, Cost amount, Row row);
  void take_core(const Turn& turn);
  void take_model();
  void shrink(Literals& core, const Turn& turn);
  void relax(const Core& core);
  void count_one_more(std::size_t totalizer);
  void add_output(std::vector<Counter>& tree, Counter& counter);
  static Literals inputs_of(const std::vector<Counter>& tree, const Counter& counter);

  const Problem& problem_;
  CycleFinder cycles_;
  std::unique_ptr<CoreSteps> steps_;  ///< Only for a certificate.
  std::unique_ptr<SatSolver> sat_;
  std::vector<Penalty> penalties_;
  std::vector<Totalizer> totalizers_;
  std::vector<Core> waiting_cores_;  ///< Paid for, and not yet limited to one.
  std::vector<std::size_t> waiting_totalizers_;
  std::size_t bound_ = 0;
};

}  // namespace fvslab::proofs
