#pragma once

#include "solvers/exact/cycles.hpp"
#include "solvers/exact/relaxation.hpp"

namespace fvslab::exact {

/// A depth-first search on whether to take a vertex, bounded by the linear relaxation. Cliques,
/// cycles and cuts join that as it violates them.
class BranchAndCut {
 public:
  explicit BranchAndCut(const Problem& problem);

  /// Goes on from where the last turn ended, and reports its solutions and its bound.
  void advance(const Turn& turn);
  std::size_t bound() const;

 private:
  /// The solutions that agree with the first `depth` choices of the trail, and with one more.
  struct Node {
    std::size_t depth = 0;
    Vertex vertex = kNoVertex;
    Choice choice = Choice::kFree;
    std::size_t bound = 0;
    double parent_objective = 0;
    double move = 0;  ///< How far the choice is from the parent's value.
    std::uint32_t solves = 0;
    std::uint32_t cut_rounds = 0;
    std::uint32_t stalled_rounds = 0;
    double objective = 0;
    double objective_at_cut = 0;
  };

  /// The mean rise of the objective for each unit that a vertex's value was moved.
  struct Gain {
    double sum = 0;
    double count = 0;

    void add(double rise, double move);
  };

  void enter(const Node& node);
  void choose(Vertex v, Choice choice);
  void step(const Turn& turn);
  void fix_by_reduced_cost(const DualBound& bound);
  bool add_constraints();
  bool add_cuts(Node& node, double objective);
  bool offer_rounded();
  Vertex branching_vertex(double objective);
  void branch(double objective);
  Gain& gain_of(Vertex v, Choice choice) { return gains_[2 * v + (choice == Choice::kTaken ? 1 : 0)]; }

  const Problem& problem_;
  CycleFinder cycles_;
  Relaxation relaxation_;
  std::vector<Node> open_ = {{}};  ///< The last one is being solved.
  VertexSet trail_;
  std::vector<Gain> gains_;
};

}  // namespace fvslab::exact
