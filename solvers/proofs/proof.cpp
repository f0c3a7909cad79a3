#include "solvers/proofs/proof.hpp"

#include "solvers/proofs/branch_and_cut.hpp"
#include "solvers/proofs/branch_and_reduce.hpp"
#include "solvers/proofs/cliques.hpp"
#include "solvers/proofs/core_search.hpp"

namespace fvslab::proofs {

bool is_small(const Digraph& graph) { return graph.vertex_count() <= kMostSmallVertices; }

class Proof::Searches {
 public:
  Searches(Proof& proof, SplitArcs arcs)
      : arcs_(std::move(arcs)),
        problem_{proof.graph_, arcs_, proof.random_, proof.budget_, proof.best_, proof.evidence_},
        cliques_(disjoint_cliques(problem_)) {
    pack_around_cliques();
  }

  void advance(std::uint64_t work, Methods methods) {
    if (problem_.has_costs()) methods = for_costs(methods);
    if (methods.branch && is_small(problem_.graph)) {
      const std::uint64_t for_others = work / 8 >= kLeastUsefulTurn ? work / 8 : 0;
      if (const Turn turn(problem_.budget, work - for_others); is_open(turn)) {
        if (!branch_) branch_ = std::make_unique<BranchAndReduce>(problem_);
        branch_->advance(turn);
      }
      work = for_others;
    }
    const std::uint64_t lp_work = work / kParts * lp_parts(methods);
    if (const Turn turn(problem_.budget, lp_work); is_open(turn)) {
      if (!lp_) lp_.emplace(problem_);
      lp_->advance(turn);
    }
    if (const Turn turn(problem_.budget, work - lp_work); methods.sat && is_open(turn)) {
      if (!sat_) start_sat(turn);
      sat_->advance(turn);
    }
  }

 private:
  /// Packs cycles that share no vertex with the cliques: each needs its own part of a solution.
  void pack_around_cliques() {
    std::vector<bool> used(problem_.vertex_count());
    const auto steps = LinearSteps::of(problem_);
    std::vector<Multiple> rows;
    Cost bound = 0;
    for (const VertexSet& clique : cliques_) {
      std::vector<Cost> costs;
      for (const Vertex v : clique) {
        used[v] = true;
        costs.push_back(problem_.cost(v));
      }
      std::ranges::sort(costs);
      costs.pop_back();  // At best, the dearest is kept.
      bound += total_cost(costs);
      if (steps && costs.back() > 0)
        rows.push_back({static_cast<std::int64_t>(costs.back()), steps->clique(clique)});
    }
    cycles_ = CycleFinder(problem_).packing(used);
    for (const auto& [cycle, amount] : cycles_) {
      bound += amount;
      if (steps) rows.push_back({static_cast<std::int64_t>(amount), steps->cycle(cycle)});
    }
    if (steps) {
      steps->bound(rows);
      steps->conclude(bound);
    }
    problem_.best.prove_at_least(bound);
  }

  /// MaxSAT needs a core for each vertex by which its packing falls short, and each is harder to
  /// find than the last.
  void start_sat(const Turn& turn) {
    if (!problem_.has_costs() && problem_.is_rich_in_two_way_arcs()) {
      cliques_ = regrouped(problem_, std::move(cliques_), turn);
      pack_around_cliques();
    }
    sat_.emplace(problem_, cliques_, cycles_);
  }

  Methods for_costs(Methods methods) const {
    if (problem_.evidence != nullptr) return {.sat = false, .branch = false};
    if (!methods.lp) return methods;
    constexpr std::size_t kLeastArcsPerVertex = 5;
    // Costs weaken the other two more than the linear program, so they only get what suits them.
    methods.sat = methods.sat && problem_.is_rich_in_two_way_arcs();
    methods.branch = methods.branch &&
                     problem_.graph.arc_count() >= kLeastArcsPerVertex * problem_.vertex_count();
    return methods;
  }

  static constexpr std::uint64_t kParts = 32;

  /// Most of the work goes to the search with the higher bound. Among two-way arcs the linear
  /// program starts ahead and then crawls, so there it must lead by far.
  std::uint64_t lp_parts(Methods methods) const {
    if (!methods.lp || !methods.sat) return methods.lp ? kParts : 0;
    const bool suits_sat = problem_.is_rich_in_two_way_arcs();
    if (!lp_ || !sat_) return suits_sat ? 6 : 16;
    if (!suits_sat)
      return lp_->bound() == sat_->bound() ? 16 : lp_->bound() > sat_->bound() ? 28 : 4;
    const Cost best = problem_.best.best_size();
    const Cost lp_gap = best - std::min<Cost>(best, lp_->bound());
    const Cost sat_gap = best - std::min<Cost>(best, sat_->bound());
    if (2 * lp_gap <= sat_gap) return 28;
    if (4 * lp_gap <= 3 * sat_gap) return 16;
    return 2 * sat_gap <= lp_gap ? 1 : 4;
  }

  bool is_open(const Turn& turn) const { return !turn.is_over() && !problem_.is_solved(); }

  SplitArcs arcs_;
  Problem problem_;
  std::vector<VertexSet> cliques_;
  std::vector<PackedCycle> cycles_;
  std::unique_ptr<BranchAndReduce> branch_;
  std::optional<BranchAndCut> lp_;
  std::optional<CoreSearch> sat_;
};

Proof::Proof(const Digraph& graph, std::uint64_t seed, Budget& budget, Methods methods,
             Evidence* evidence, std::span<const Cost> costs)
    : graph_(graph),
      random_(seed),
      budget_(budget),
      methods_(methods),
      evidence_(evidence),
      best_(graph.vertex_count(), costs) {}

Proof::~Proof() = default;

void Proof::advance(std::uint64_t work) {
  if (gap() == 0 || budget_.exhausted()) return;
  if (!searches_) {
    std::optional<SplitArcs> arcs = split_arcs(graph_, budget_);
    if (!arcs) return;
    searches_ = std::make_unique<Searches>(*this, std::move(*arcs));
  }
  searches_->advance(work, methods_);
  if (gap() == 0) searches_.reset();
}

}  // namespace fvslab::proofs
