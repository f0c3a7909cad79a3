#pragma once

#include "solvers/proofs/cycles.hpp"
#include "solvers/proofs/linear_steps.hpp"
#include "solvers/proofs/relaxation.hpp"

namespace fvslab::proofs {

/// A depth-first search on whether to take a vertex, bounded by the linear relaxation. Cliques,
/// cycles and cuts join that as it violates them.
class BranchAndCut {
 public:
  explicit BranchAndCut(const Problem& problem);

  /// Goes on from where the last turn ended, and reports its solutions and its bound.
  void advance(const Turn& turn);
  std::size_t bound() const;

 private:
  /// The solutions that agree with the start of the trail and, below the root, with one more
  /// choice.
  struct Node {
    std::size_t trail_size = 0;
    Vertex vertex = kNoVertex;
    Choice choice = Choice::kFree;
    std::uint32_t level = 0;
    std::size_t bound = 0;
    double objective = 0;  ///< Of its last solve; at first its parent's.
    double move = 0;       ///< How far the choice is from the vertex's value in the parent.
    std::uint32_t solves = 0;
    std::uint32_t suppositions = 0;  ///< Those of its parent.
    Inequality supposed = {};        ///< Stands in for the choice if there is no vertex.
  };

  /// The mean rise of the objective for each unit that a vertex's value was moved.
  struct Gain {
    double sum = 0;
    double count = 0;

    void add(double rise, double move);
    double mean() const { return count > 0 ? sum / count : 0; }
  };

  void put_a_junction_first();
  void enter(const Node& node);
  void choose(Vertex v, Choice choice);
  void step(const Turn& turn);
  void close();
  void write_bound();
  void fix_by_reduced_cost(const DualBound& bound, bool is_written);
  bool add_constraints();
  bool add_cuts(double objective, double gap);
  bool offer_rounded();
  VertexSet branching_candidates(std::size_t most);
  double probed_rise(Vertex v, Choice choice);
  void branch(const Turn& turn);
  Node child_of(const Node& node) const;
  bool branch_on_cycle(const Turn& turn);
  void close_with_all_chosen();
  Gain& gain_of(Vertex v, Choice choice) {
    return gains_[2 * v + (choice == Choice::kTaken ? 1 : 0)];
  }

  const Problem& problem_;
  std::unique_ptr<LinearSteps> steps_;  ///< Only for a certificate. An open node is a case there.
  bool is_eulerian_;  ///< And there is no certificate, which has no steps for what this allows.
  CycleFinder cycles_;
  Relaxation relaxation_;
  std::vector<Node> open_;  ///< The last one is being solved.
  VertexSet trail_;         ///< The vertices that are not free, in the order of choosing.
  std::vector<Gain> gains_;
  double objective_at_cut_ = 0;
  std::uint32_t stalled_cut_rounds_ = 0;
};

}  // namespace fvslab::proofs
