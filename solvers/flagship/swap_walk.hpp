#pragma once

#include <vector>

#include "solvers/flagship/cost_walk.hpp"
#include "solvers/shared/acyclic_set.hpp"
#include "solvers/shared/subgraph.hpp"

namespace fvslab::flagship {

/// The walk for vertices with any costs. As in SwapMoves, a move keeps one vertex of the solution
/// and takes others on the cycles that this closes. Here they may be any number, within an
/// allowance: the cost of the kept vertex, and a random loss.
class SwapWalk : public CostWalk {
 public:
  /// Starts from a greedy solution.
  SwapWalk(const Task& task, SplitArcs arcs);

  Cost sweep(double temperature) override;
  void limit_searches(Vertex visits) override;

 private:
  /// Cycles that have defeated a move, and will defeat any with an allowance below `price`.
  struct Obstacle {
    std::vector<Vertex> vertices;
    Cost price = 0;
  };

  Cost cost(Vertex v) const { return solution_.cost(v); }
  void try_keep(Vertex u, Cost allowance);
  bool take_vertices(Cost spent, std::size_t choices_left);
  void take(Vertex v);
  void tell_partners(Vertex v, bool kept);
  void commit();

  Task task_;
  Incumbent solution_;
  Digraph two_way_;
  AcyclicSet kept_;
  std::vector<Vertex> movable_;      ///< Those that it is possible and of use to keep.
  std::vector<Cost> partners_cost_;  ///< Of each vertex's two-way neighbours that are kept.
  std::vector<Obstacle> obstacles_;

  // The move being searched.
  Vertex keeping_ = kNoVertex;
  Cost allowance_ = 0;
  std::uint64_t work_limit_ = 0;
  int retries_left_ = 0;
  std::vector<Vertex> taken_;
  Obstacle met_;
};

}  // namespace fvslab::flagship
