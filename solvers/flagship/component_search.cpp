#include "solvers/flagship/component_search.hpp"

#include <algorithm>
#include <functional>

#include "solvers/flagship/bit_chain.hpp"
#include "solvers/flagship/chain.hpp"
#include "solvers/flagship/order_walk.hpp"
#include "solvers/flagship/swap_walk.hpp"
#include "solvers/reductions/construction.hpp"
#include "solvers/shared/portable_math.hpp"

namespace fvslab::flagship {
namespace {

/// Short one-way cycles suit the weighting too, and only a trial shows whether there are enough.
constexpr double kLeastWeightingFit = 0.1;
constexpr double kSweepsBeforeWeighting = 16;
/// Where it goes by regions among many two-way arcs, the chain adds next to nothing.
constexpr double kFitOfRegions = 5;
/// From this share, Chain's counts of two-way neighbours spare it most searches.
constexpr double kManyTwoWayArcs = 0.25;
/// For each sweep, about one node of branch and reduce.
constexpr std::uint64_t kProofWorkPerVertex = 8;

/// The same part numbered breadth first, which puts neighbours near each other in memory.
Subgraph breadth_first(const Subgraph& part, Budget& budget) {
  std::vector<Vertex> order = {0};
  std::vector<bool> seen(part.graph.vertex_count());
  seen[0] = true;
  for (std::size_t i = 0; i < order.size() && budget.spend(); ++i) {
    for (const Vertex v : part.graph.successors(order[i])) {
      if (!seen[v]) order.push_back(v);
      seen[v] = true;
    }
  }
  return renumbered(part, std::move(order), budget).value_or(part);
}

}  // namespace

ComponentSearch::ComponentSearch(const Task& whole, const Subgraph& part, SearchSettings settings)
    : part_(breadth_first(part, whole.budget)),
      settings_(settings),
      best_(whole.incumbent, part_.original),
      task_{part_.graph, whole.parameters, whole.random, whole.budget, best_},
      best_before_round_(best_.size()),
      lowest_in_round_(best_.size()) {
  if (task_.budget.exhausted()) return;
  if (!best_.costs().empty()) {
    start_with_costs();
    return;
  }
  using enum Rule;
  const ConstructionSettings light{{{kSelfLoop, kIn0, kOut0, kIn1, kOut1}}, 1};
  const std::vector<Vertex> start =
      construct(task_.graph, light, Criterion::kTwoWayFirst, task_.random, task_.budget);
  best_.offer(start);
  const std::optional<SplitArcs> arcs = split_arcs(task_.graph, task_.budget);
  if (!arcs) return;
  const double two_way_share =
      static_cast<double>(arcs->two_way.arc_count()) / static_cast<double>(task_.graph.arc_count());
  heat_ = 1 + (settings.two_way_heat - 1) * two_way_share;
  weighting_fit_ = std::max(two_way_share, kLeastWeightingFit);
  if (settings.weighting_share > 0) arcs_for_weighting_ = arcs;
  if (vertex_count() <= BitGraph::kMostVertices && two_way_share < kManyTwoWayArcs) {
    chain_ = std::make_unique<BitChain>(task_, start);
  } else {
    chain_ = std::make_unique<Chain>(task_, *arcs, start);
  }
  if (!task_.budget.exhausted()) elite_.emplace(task_, *arcs);
}

void ComponentSearch::start_with_costs() {
  for (const Cost cost : best_.costs()) {
    if (cost > 0 && cost != kMustStay) scales_.push_back(cost);
  }
  if (scales_.empty()) scales_.push_back(1);
  std::ranges::sort(scales_, std::greater());
  if (OrderWalk::suits(task_)) {
    walk_ = std::make_unique<OrderWalk>(task_);
  } else if (std::optional<SplitArcs> arcs = split_arcs(task_.graph, task_.budget)) {
    walk_ = std::make_unique<SwapWalk>(task_, std::move(*arcs));
  }
}

void ComponentSearch::limit_searches(Vertex visits) {
  if (walk_) return walk_->limit_searches(visits);
  chain_->limit_searches(visits);
  elite_->limit_searches(visits);
}

void ComponentSearch::set_temperature(double temperature, double stage) {
  if (walk_) {
    // A choice among dear vertices freezes while one among cheap ones is still open. So the unit of
    // the temperature falls through the costs, and each order of magnitude gets its share of time.
    const double share_above = 0.2 + 0.7 * stage;
    const auto rank =
        static_cast<std::size_t>(share_above * static_cast<double>(scales_.size() - 1));
    temperature_ = temperature * static_cast<double>(scales_[rank]);
  }
  loss_chance_ = portable_exp(-1 / (heat_ * temperature));
}

void ComponentSearch::sweep() {
  if (++skipped_ < sweep_period_) return;
  skipped_ = 0;
  if (walk_) {
    lowest_in_round_ = std::min<std::size_t>(lowest_in_round_, walk_->sweep(temperature_));
    return;
  }
  const std::uint64_t before = task_.budget.work();
  chain_->sweep(loss_chance_);
  const std::uint64_t chain_work = task_.budget.work() - before;
  lowest_in_round_ = std::min(lowest_in_round_, chain_->solution().size());
  elite_->adopt_if_better(chain_->solution());
  absorb_credit_ += settings_.absorb_share * static_cast<double>(chain_work);
  if (absorb_credit_ > 0) absorb();
  weigh(chain_work);
}

void ComponentSearch::weigh(std::uint64_t chain_work) {
  if (arcs_for_weighting_ && !task_.budget.exhausted() &&
      weighting_fit_ * static_cast<double>(++sweeps_) >= kSweepsBeforeWeighting) {
    weighting_.emplace(task_, *elite_, std::move(*arcs_for_weighting_));
    arcs_for_weighting_.reset();
    if (weighting_->goes_by_regions() && weighting_fit_ >= kManyTwoWayArcs)
      weighting_fit_ *= kFitOfRegions;
  }
  if (!weighting_) return;
  weighting_credit_ += settings_.weighting_share * weighting_fit_ * static_cast<double>(chain_work);
  while (weighting_ && weighting_credit_ > 0 && !task_.budget.exhausted()) {
    const std::uint64_t before = task_.budget.work();
    weighting_->walk(chain_->solution());
    weighting_credit_ -= static_cast<double>(task_.budget.work() - before);
    if (weighting_->is_swamped()) weighting_.reset();
  }
}

void ComponentSearch::absorb() {
  if (task_.budget.exhausted()) return;
  const std::uint64_t before = task_.budget.work();
  elite_->absorb(chain_->solution());
  absorb_credit_ -= static_cast<double>(task_.budget.work() - before);
}

bool ComponentSearch::end_round(std::uint64_t sweeps) {
  if (elite_) absorb();
  const bool confirmed = best_.size() == best_before_round_ && lowest_in_round_ == best_.size();
  sweep_period_ = confirmed ? 2 * sweep_period_ : 1;
  best_before_round_ = best_.size();
  lowest_in_round_ = SIZE_MAX;
  if (walk_ && gap() == 0) return true;
  return settings_.proves && proofs::is_small(part_.graph) &&
         prove(sweeps * kProofWorkPerVertex * vertex_count());
}

bool ComponentSearch::prove(std::uint64_t work) {
  // A larger one is hardly ever proved, and would cost much memory.
  constexpr std::size_t kMostProvedArcs = 50'000;
  if (part_.graph.arc_count() > kMostProvedArcs || task_.budget.exhausted()) return false;
  if (!proof_)
    proof_ = std::make_unique<proofs::Proof>(part_.graph, 1, task_.budget, proofs::Methods(),
                                             nullptr, best_.costs());
  proof_->offer(best_);
  // The first bound tells whether a large component is within reach at all.
  constexpr Vertex kMostAlwaysTried = 1024;
  proof_->advance(0);
  if (vertex_count() <= kMostAlwaysTried || 2 * proof_->best().lower_bound() >= best_.best_size())
    proof_->advance(work);
  best_.prove_at_least(proof_->best().lower_bound());
  if (elite_) {
    elite_->adopt_if_better(proof_->best());
  } else if (proof_->best().best_size() < best_.best_size()) {
    best_.offer(proof_->best().best());
  }
  return gap() == 0;
}

}  // namespace fvslab::flagship
