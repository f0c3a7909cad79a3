// The four algorithms of Russo et al., and how they share a budget between components.

#include <algorithm>
#include <list>
#include <numeric>

#include "solvers/russo2022/branch_and_bound.hpp"
#include "solvers/russo2022/component_annealing.hpp"
#include "solvers/russo2022/orderings.hpp"
#include "solvers/shared/cyclic_parts.hpp"

namespace fvslab::russo2022 {
namespace {

struct Cooling {
  double initial;
  double final;
};

// Table 3.
constexpr std::array<std::string_view, 5> kTemperatures = {"hottest", "hotter", "hot", "warm",
                                                           "cold"};
constexpr std::array<Cooling, 5> kCoolings = {
    {{0.861, 0.112}, {0.176, 0.0814}, {0.167, 0.0793}, {0.158, 0.0768}, {0.0528, 0.0391}}};

constexpr std::array<std::string_view, 2> kTieRules = {"first", "random"};
constexpr std::array<std::string_view, 2> kStartOrders = {"discovery", "finishing"};
constexpr std::array<std::string_view, 2> kRoundings = {"down", "nearest"};
constexpr std::array<std::string_view, 2> kBranches = {"exclude", "include"};

constexpr ChoiceParameter kTemperature{"temperature", "cold", kTemperatures, "A row of Table 3"};
constexpr RealParameter kTHot{.name = "t_hot",
                              .fallback = 0,
                              .max = 10,
                              .help = "Replaces the row's first temperature, unless 0"};
constexpr RealParameter kTCold{.name = "t_cold",
                               .fallback = 0,
                               .max = 10,
                               .help = "Replaces the row's last temperature, unless 0"};
constexpr FlagParameter kInit{"init", true, "Start from a vertex cover of the backward arcs"};
constexpr ChoiceParameter kStartOrder{"start_order", "discovery", kStartOrders,
                                      "The depth-first order whose backward arcs the start covers; "
                                      "finishing is the authors' program's"};
constexpr ChoiceParameter kLossRounding{
    "loss_rounding", "down", kRoundings,
    "How the loss limit becomes a whole number; nearest is the authors' program's"};
constexpr FlagParameter kKeepBest{
    "keep_best", true,
    "Answer with the best state seen; false takes the last, or the start if better"};
constexpr FlagParameter kShuffle{
    "shuffle", false, "Number the vertices at random first: the start and the branching follow it"};
constexpr RealParameter kResetPeriod{
    .name = "reset_period",
    .fallback = 2,
    .max = 1e6,
    .help = "The order is reset after this many times V + E tests; 0 means never"};
constexpr ChoiceParameter kTies{"ties", "first", kTieRules,
                                "Which of equally good places is taken"};
constexpr FlagParameter kSideways{
    "sideways", false, "Not in the paper: accept half of the moves that keep the size, as SA does"};
constexpr ChoiceParameter kBranchFirst{"branch_first", "exclude", kBranches,
                                       "The branch that is searched first; exclude is as printed"};
constexpr IntegerParameter kBbBudget{.name = "bb_budget",
                                     .fallback = 128,
                                     .help = "Branches taken in each component before annealing"};

/// Components take turns, each for this many steps for each of its vertices. So all of them see the
/// whole cooling, and a run that is cut short has served them all.
constexpr std::uint64_t kTurnPerVertex = 4;

/// A component that is not settled at once, with an incumbent that feeds the whole graph's.
struct Component {
  Component(const Task& whole, Subgraph subgraph)
      : part(std::move(subgraph)),
        incumbent(whole.incumbent, part.original),
        task{part.graph, whole.parameters, whole.random, whole.budget, incumbent} {}

  std::uint64_t turn() const { return kTurnPerVertex * part.graph.vertex_count(); }

  Subgraph part;
  Incumbent incumbent;
  Task task;
  std::optional<BranchAndBound> tree;
  std::optional<ComponentAnnealing> annealing;
};

using Components = std::list<Component>;

/// The same part with its vertices in a random order. Nothing if the budget ends first.
std::optional<Subgraph> shuffled(const Subgraph& part, const Task& task) {
  std::vector<Vertex> order(part.original.size());
  std::iota(order.begin(), order.end(), 0);
  task.random.shuffle(order);
  return renumbered(part, std::move(order), task.budget);
}

Components open_components(const Task& task) {
  Components components;
  for (Subgraph& part : settle_easy_components(task)) {
    auto numbered = task.parameters[kShuffle] ? shuffled(part, task) : std::move(part);
    if (numbered) components.emplace_back(task, std::move(*numbered));
  }
  return components;
}

Ending ending_of(const Task& task) {
  return task.budget.exhausted() ? Ending::kDone : Ending::kOptimal;
}

/// Gives each component `steps` branches, or else its turn, and forgets those that are solved.
void branch_once(Components& components, std::optional<std::uint64_t> steps) {
  std::erase_if(components, [&](Component& component) {
    const Task& task = component.task;
    if (task.budget.exhausted()) return false;
    if (!component.tree) component.tree.emplace(task, task.parameters[kBranchFirst] == "include");
    return component.tree->run(steps.value_or(component.turn()));
  });
}

/// The acyclic set from which a component's annealing starts.
std::vector<bool> start_of(Component& component) {
  const Task& task = component.task;
  if (!component.tree && task.parameters[kInit]) {
    return task.parameters[kStartOrder] == "finishing"
               ? outside_cover_by_finishing(task.graph, task.budget)
               : outside_vertex_cover(task.graph, task.budget);
  }
  std::vector<bool> start(task.graph.vertex_count(), true);
  for (const Vertex v : task.incumbent.best()) start[v] = false;
  component.tree.reset();
  return start;
}

/// With no cooling, the search is greedy.
Ending anneal(const Task& task, Components components, LossLimit limit,
              std::optional<Cooling> cooling) {
  const bool keeps_best = !cooling || task.parameters[kKeepBest];
  const AnnealingSettings settings{task.parameters[kResetPeriod],
                                   task.parameters[kTies] == "random", keeps_best};
  for (Component& component : components) {
    if (task.budget.exhausted()) return Ending::kDone;
    component.annealing.emplace(component.task, start_of(component), settings);
  }
  constexpr std::uint64_t kTestsAtOneTemperature = 256;
  for (double cooled_to = -1; !components.empty() && !task.budget.exhausted();) {
    for (Component& component : components) {
      for (std::uint64_t left = component.turn(); left > 0;) {
        if (cooling && cooled_to != task.budget.fraction_used()) {
          cooled_to = task.budget.fraction_used();
          limit.set_temperature(cooling->initial + (cooling->final - cooling->initial) * cooled_to);
        }
        const std::uint64_t tests = std::min(left, kTestsAtOneTemperature);
        component.annealing->run(tests, limit);
        left -= tests;
      }
    }
  }
  for (Component& component : components) component.incumbent.commit();
  return ending_of(task);
}

Cooling cooling_of(const Parameters& parameters) {
  const Cooling row = kCoolings.at(std::ranges::find(kTemperatures, parameters[kTemperature]) -
                                   kTemperatures.begin());
  return {parameters[kTHot] > 0 ? parameters[kTHot] : row.initial,
          parameters[kTCold] > 0 ? parameters[kTCold] : row.final};
}

LossLimit loss_limit_of(const Parameters& parameters) {
  return LossLimit(true, parameters[kLossRounding] == "nearest");
}

Ending solve_by_annealing(const Task& task) {
  return anneal(task, open_components(task), loss_limit_of(task.parameters),
                cooling_of(task.parameters));
}

Ending solve_greedily(const Task& task) {
  return anneal(task, open_components(task), LossLimit(task.parameters[kSideways]), std::nullopt);
}

Ending solve_exactly(const Task& task) {
  Components components = open_components(task);
  while (!components.empty() && !task.budget.exhausted()) branch_once(components, std::nullopt);
  return ending_of(task);
}

Ending solve_by_both(const Task& task) {
  Components components = open_components(task);
  branch_once(components, task.parameters[kBbBudget]);
  return anneal(task, std::move(components), loss_limit_of(task.parameters),
                cooling_of(task.parameters));
}

constexpr std::string_view kCitation =
    "L. M. S. Russo, D. Castro, A. Ilic, P. Romano, A. D. Correia. Stochastic simulated annealing "
    "for directed feedback vertex set. Applied Soft Computing 129, 2022, 109607.";
constexpr std::string_view kStep =
    "one vertex tested, one branch tried, or one vertex or arc visited by a graph search";

const Registration kAnnealing({
    .id = "russo-sa",
    .summary = "Stochastic annealing that finds the best place for each vertex",
    .citation = kCitation,
    .step = kStep,
    .parameters = {kTemperature, kTHot, kTCold, kInit, kResetPeriod, kTies, kShuffle, kStartOrder,
                   kLossRounding, kKeepBest},
    .solve = solve_by_annealing,
});

const Registration kGreedy({
    .id = "russo-greedy",
    .summary = "The search of russo-sa, never accepting a loss",
    .citation = kCitation,
    .step = kStep,
    .parameters = {kInit, kResetPeriod, kTies, kSideways, kShuffle, kStartOrder},
    .solve = solve_greedily,
});

const Registration kBranchAndBound({
    .id = "russo-bb",
    .summary = "Exact branch and bound, for small components",
    .citation = kCitation,
    .step = kStep,
    .parameters = {kBranchFirst, kShuffle},
    .stops_by_itself = [](const Parameters&) { return true; },
    .solve = solve_exactly,
});

const Registration kHybrid({
    .id = "russo-hybrid",
    .summary = "A short branch and bound in each component, then russo-sa",
    .citation = kCitation,
    .step = kStep,
    .parameters = {kBbBudget, kBranchFirst, kTemperature, kTHot, kTCold, kResetPeriod, kTies,
                   kShuffle, kLossRounding, kKeepBest},
    .solve = solve_by_both,
});

}  // namespace
}  // namespace fvslab::russo2022
