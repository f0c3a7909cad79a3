#pragma once

#include "solvers/flagship/annealer.hpp"
#include "solvers/flagship/cost_walk.hpp"
#include "solvers/flagship/elite.hpp"
#include "solvers/flagship/weighting_runs.hpp"
#include "solvers/proofs/proof.hpp"

namespace fvslab::flagship {

struct SearchSettings {
  double absorb_share;     ///< Of the work, for the elite.
  double two_way_heat;     ///< The factor on the temperature if all arcs are two-way.
  double weighting_share;  ///< Of the work, for the weighting, if all arcs are two-way.
  bool proves;
};

/// All the search on one strongly connected component: a chain and a weighting that walk, and an
/// elite that keeps what is good of them. With costs, one walk stands in for all three.
class ComponentSearch {
 public:
  /// Builds a first solution. If the budget ends meanwhile, nothing more may be called.
  ComponentSearch(const Task& whole, const Subgraph& part, SearchSettings settings);

  void limit_searches(Vertex visits);
  /// `stage` is how far the round has come, above 0 and up to 1.
  void set_temperature(double temperature, double stage);
  void sweep();

  /// Closes a round of `sweeps` sweeps. True if the component is now solved for certain.
  bool end_round(std::uint64_t sweeps);

  /// Gives the proof a turn of `work` steps. True if the component is now solved for
  /// certain.
  bool prove(std::uint64_t work);
  /// How far the best solution can be from the optimum.
  std::size_t gap() const { return best_.best_size() - best_.lower_bound(); }

  Vertex vertex_count() const { return part_.graph.vertex_count(); }

 private:
  void start_with_costs();
  void absorb();
  void weigh(std::uint64_t chain_work);

  Subgraph part_;
  SearchSettings settings_;
  Incumbent best_;
  Task task_;
  std::unique_ptr<Annealer> chain_;
  std::optional<Elite> elite_;
  std::unique_ptr<proofs::Proof> proof_;
  double heat_ = 1;
  double loss_chance_ = 0;
  double absorb_credit_ = 0;  ///< Work that the elite has earned and not spent.

  std::optional<SplitArcs> arcs_for_weighting_;  ///< Until it starts.
  std::optional<WeightingRuns> weighting_;
  double weighting_fit_ = 0;  ///< How well it is expected to suit the component.
  double weighting_credit_ = 0;
  std::uint64_t sweeps_ = 0;

  std::unique_ptr<CostWalk> walk_;
  std::vector<Cost> scales_;  ///< The costs above 0 that may be paid, in falling order.
  double temperature_ = 1;

  std::size_t best_before_round_;
  std::size_t lowest_in_round_;
  std::uint64_t skipped_ = 0;
  std::uint64_t sweep_period_ = 1;  ///< Grows while rounds only find the best size again.
};

}  // namespace fvslab::flagship
