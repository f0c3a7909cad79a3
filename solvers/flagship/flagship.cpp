// Our own solver. docs/solvers/flagship.md gives the reasons for its design.

#include "solvers/flagship/flagship.hpp"

#include <cmath>
#include <list>

#include "solvers/flagship/component_search.hpp"
#include "solvers/flagship/equal_costs.hpp"
#include "solvers/flagship/first_answer.hpp"
#include "solvers/flagship/order_walk.hpp"
#include "solvers/reductions/kernel.hpp"
#include "solvers/shared/cyclic_parts.hpp"

namespace fvslab::flagship {
namespace {

// configs/flagship-tuning.json races the first five.
constexpr RealParameter kTHot{.name = "t_hot",
                              .fallback = 0.28,
                              .max = 1,
                              .excludes_min = true,
                              .help = "A round's first temperature"};
constexpr RealParameter kTCold{.name = "t_cold",
                               .fallback = 0.12,
                               .max = 1,
                               .excludes_min = true,
                               .help = "A round's last temperature"};
constexpr RealParameter kTwoWayHeat{
    .name = "two_way_heat",
    .fallback = 0.9,
    .max = 2,
    .excludes_min = true,
    .help = "The factor on both temperatures in a component whose arcs are all two-way"};
constexpr RealParameter kAbsorbShare{
    .name = "absorb_share",
    .fallback = 0.1,
    .max = 10,
    .help = "Work for merging into the best, as a share of the annealer's"};
constexpr RealParameter kWeightingShare{
    .name = "weighting_share",
    .fallback = 12,
    .max = 1000,
    .help = "Work for the weighting, as a multiple of the annealer's, if all arcs are two-way"};
constexpr IntegerParameter kSearchLimit{
    .name = "search_limit",
    .fallback = 32,
    .min = 4,
    .help = "Visits in a cycle search of the first round; each round has four times as many"};
constexpr RealParameter kProofShare{.name = "proof_share",
                                    .fallback = 0.05,
                                    .max = 0.5,
                                    .help = "Work for proofs and a lower bound, as a share of all"};

constexpr std::uint64_t kFirstSweeps = 4;
constexpr std::uint64_t kRoundGrowth = 3;
constexpr Vertex kSearchGrowth = 4;
/// Once this share of the budget is used, one last round takes all the rest.
constexpr double kLastRoundAfter = 0.08;

using Searches = std::list<ComponentSearch>;

/// Cools all components together over `sweeps` sweeps, or over what is left of the budget.
void run_round(const Task& task, Searches& searches, std::uint64_t sweeps) {
  constexpr double kStages = 64;
  const double hot = task.parameters[kTHot];
  const double cold = task.parameters[kTCold];
  const double used_before = task.budget.fraction_used();
  double cooled_to = -1;
  for (std::uint64_t sweep = 0; sweep < sweeps && task.budget.spend(searches.size()); ++sweep) {
    const double progress =
        std::max(static_cast<double>(sweep + 1) / static_cast<double>(sweeps),
                 (task.budget.fraction_used() - used_before) / (1 - used_before));
    if (const double stage = std::ceil(progress * kStages) / kStages; stage != cooled_to) {
      cooled_to = stage;
      // Even steps of 1/T leave most of the time for the cold end, where small graphs improve.
      const double temperature = 1 / ((1 - stage) / hot + stage / cold);
      for (ComponentSearch& search : searches) search.set_temperature(temperature, stage);
    }
    for (ComponentSearch& search : searches) search.sweep();
  }
}

void report_bound(const Task& task, const Searches& searches) {
  std::size_t bound = task.incumbent.best_size();
  for (const ComponentSearch& search : searches) bound -= search.gap();
  task.incumbent.prove_at_least(bound);
}

/// Gives the proofs what is left of their share, and retires the components that they solve. No
/// turn follows the last round, so before that one they get their share of the whole budget.
void try_proofs(const Task& task, Searches& searches, std::uint64_t& spent) {
  if (searches.empty() || task.budget.exhausted() || task.parameters[kProofShare] == 0) return;
  const double used = task.budget.fraction_used();
  const std::uint64_t before = task.budget.work();
  const auto due =
      static_cast<std::uint64_t>(task.parameters[kProofShare] * static_cast<double>(before) /
                                 (used >= kLastRoundAfter ? used : 1));
  const std::uint64_t turn = (due - std::min(due, spent)) / searches.size();
  if (turn >= proofs::kLeastUsefulTurn) {
    std::erase_if(searches, [&](ComponentSearch& search) { return search.prove(turn); });
  }
  spent += task.budget.work() - before;
  report_bound(task, searches);
}

Ending search_kernel(const Task& task) {
  const SearchSettings settings{task.parameters[kAbsorbShare], task.parameters[kTwoWayHeat],
                                task.parameters[kWeightingShare], task.parameters[kProofShare] > 0};
  Searches searches;
  for (const Subgraph& part : settle_easy_components(task)) {
    searches.emplace_back(task, part, settings);
    if (task.budget.exhausted()) break;
  }
  // With costs, a walk may start with a bound.
  if (!task.incumbent.costs().empty() && !task.budget.exhausted()) report_bound(task, searches);
  std::uint64_t proof_work = 0;
  auto search_limit = static_cast<Vertex>(task.parameters[kSearchLimit]);
  for (std::uint64_t sweeps = kFirstSweeps; !task.budget.exhausted(); sweeps *= kRoundGrowth) {
    if (searches.empty()) return Ending::kOptimal;
    for (ComponentSearch& search : searches) search.limit_searches(search_limit);
    const bool is_last = task.budget.fraction_used() >= kLastRoundAfter;
    run_round(task, searches, is_last ? Budget::kUnlimited : sweeps);
    std::erase_if(searches, [&](ComponentSearch& search) { return search.end_round(sweeps); });
    try_proofs(task, searches, proof_work);
    if (search_limit < task.graph.vertex_count()) search_limit *= kSearchGrowth;
  }
  return Ending::kDone;
}

Ending solve(const Task& task) {
  if (!task.incumbent.costs().empty()) {
    if (const std::optional<Ending> ending = solve_without_costs(task, solve)) return *ending;
    // The reductions would break the shape up, and find little at junctions with many arcs.
    if (OrderWalk::suits(task)) return search_kernel(task);
  }
  commit_first_answer(task);
  if (task.budget.exhausted()) return Ending::kDone;
  return solve_on_kernel(task, all_rules_with_short_mc(), search_kernel);
}

std::vector<Parameter> declarations() {
  return {kTHot, kTCold, kTwoWayHeat, kAbsorbShare, kSearchLimit, kWeightingShare, kProofShare};
}

const Solver kFlagship{
    .id = "flagship",
    .summary =
        "Our own: reductions, annealing, cycle weighting, and an elite that keeps the best parts",
    .citation = "fvslab's own solver, not a paper's.",
    .step = "one move tried, or one vertex or arc visited by a search or a reduction",
    .parameters = declarations(),
    .solve = solve,
};
const Registration kRegistration(kFlagship, {.takes_costs = true});

}  // namespace

void search_without_proofs(const Digraph& graph, Random& random, Budget& budget, Incumbent& found) {
  Parameters parameters(declarations());
  parameters.set(kProofShare.name, 0.0);
  solve({graph, parameters, random, budget, found});
}

}  // namespace fvslab::flagship
