#include "solvers/proofs/core_search.hpp"

#include <stdexcept>

#include "solvers/proofs/sat_solver.hpp"

namespace fvslab::proofs {
namespace {

using Answer = SatSolver::Answer;

}  // namespace

CoreSearch::CoreSearch(const Problem& problem, const std::vector<VertexSet>& cliques,
                       const std::vector<PackedCycle>& cycles)
    : problem_(problem),
      cycles_(problem),
      steps_(problem.evidence != nullptr ? std::make_unique<CoreSteps>(problem) : nullptr),
      sat_(std::make_unique<SatSolver>(problem.vertex_count(), problem.budget,
                                       steps_ ? &steps_->steps() : nullptr)) {
  for (Vertex v = 0; v < problem.vertex_count() && !problem.budget.exhausted(); ++v) {
    for (const Vertex u : problem.arcs.two_way.successors(v)) {
      if (u < v) add_cycle({u, v});
    }
  }
  pay_for_packing(cliques, cycles);
}

void CoreSearch::pay_for_packing(const std::vector<VertexSet>& cliques,
                                 const std::vector<PackedCycle>& cycles) {
  std::vector<Cost> unpaid(problem_.vertex_count());
  for (Vertex v = 0; v < problem_.vertex_count(); ++v) {
    unpaid[v] = problem_.must_stay(v) ? 0 : problem_.cost(v);
    if (problem_.must_stay(v)) sat_->add_clause(std::array{-literal_of(v)}, 0);
  }
  // A clique pays its least cost for all but one of its vertices, and once more if all are taken.
  for (const VertexSet& clique : cliques) {
    if (problem_.budget.exhausted()) return;
    Cost amount = kMustStay;
    for (const Vertex v : clique) amount = std::min(amount, problem_.cost(v));
    Literals clause = {sat_->new_variable()};
    if (amount > 0) penalties_.push_back({clause.front(), amount});
    for (const Vertex v : clique) {
      clause.push_back(-literal_of(v));
      if (!problem_.must_stay(v)) unpaid[v] -= amount;
    }
    sat_->add_clause(clause, steps_ ? steps_->add_clique(clique, clause.front()) : 0);
    bound_ += amount * (clique.size() - 1);
  }
  for (const auto& [cycle, amount] : cycles) {
    if (problem_.budget.exhausted()) return;
    const VertexSet core = problem_.removable(cycle);
    for (const Vertex v : core) unpaid[v] -= amount;
    pay_for(literals_of(core), amount, add_cycle(cycle));
  }
  for (Vertex v = 0; v < problem_.vertex_count(); ++v) {
    if (unpaid[v] > 0) penalties_.push_back({literal_of(v), unpaid[v]});
  }
}

CoreSearch::~CoreSearch() = default;

Row CoreSearch::add_cycle(const VertexSet& cycle) {
  const Row row = steps_ ? steps_->steps().cycle(cycle) : 0;
  sat_->add_clause(literals_of(cycle), row);
  return row;
}

/// `row` is its clause.
void CoreSearch::pay_for(Literals core, Cost amount, Row row) {
  waiting_cores_.push_back({std::move(core), amount, steps_ ? steps_->add_core(row) : 0});
  bound_ += amount;
}

void CoreSearch::advance(const Turn& turn) {
  while (!turn.is_over() && !problem_.is_solved() && bound_ < problem_.best.best_size()) {
    Literals denied;
    for (const Penalty& penalty : penalties_) denied.push_back(penalty.literal);
    const Answer answer = sat_->solve(denied, turn);
    if (answer == Answer::kSatisfiable) take_model();
    if (answer == Answer::kUnsatisfiable) take_core(turn);
  }
  if (steps_) steps_->conclude(bound_);
  problem_.best.prove_at_least(bound_);
}

void CoreSearch::take_model() {
  std::vector<bool> taken(problem_.vertex_count());
  for (Vertex v = 0; v < taken.size(); ++v) taken[v] = sat_->is_true(literal_of(v));
  if (!offer_if_acyclic(problem_, taken)) {
    constexpr std::uint32_t kOverlap = 2;
    const std::vector<double> values(taken.begin(), taken.end());
    for (const VertexSet& cycle : cycles_.uncovered(values, kOverlap)) {
      if (!problem_.budget.exhausted()) add_cycle(cycle);
    }
  }
  // Counting waits until no more cores are found without it, which keeps the cores small.
  for (const Core& core : std::exchange(waiting_cores_, {})) relax(core);
  for (const std::size_t totalizer : std::exchange(waiting_totalizers_, {}))
    count_one_more(totalizer);
}

void CoreSearch::take_core(const Turn& turn) {
  Literals core;
  for (const Penalty& penalty : penalties_) {
    if (sat_->is_in_core(penalty.literal)) core.push_back(penalty.literal);
  }
  if (bound_ + 1 < problem_.best.best_size()) shrink(core, turn);  // Or else it is the last.
  if (core.empty()) throw std::logic_error("the SAT solver denies that taking all vertices works");
  std::ranges::sort(core);
  const auto is_in_core = [&](const Penalty& penalty) {
    return std::ranges::binary_search(core, penalty.literal);
  };
  Cost amount = kMustStay;
  for (const Penalty& penalty : penalties_) {
    if (is_in_core(penalty)) amount = std::min(amount, penalty.amount);
  }
  for (Penalty& penalty : penalties_) {
    if (is_in_core(penalty) && (penalty.amount -= amount) == 0 && penalty.totalizer != kNoTotalizer)
      waiting_totalizers_.push_back(penalty.totalizer);
  }
  std::erase_if(penalties_, [](const Penalty& penalty) { return penalty.amount == 0; });
  const Row row = steps_ ? steps_->steps().clause(core, std::array{sat_->core_row()}) : 0;
  sat_->add_clause(core, row);
  pay_for(std::move(core), amount, row);
}

/// Drops each literal without which a short search still finds a contradiction.
void CoreSearch::shrink(Literals& core, const Turn& turn) {
  constexpr int kMostConflicts = 100;
  Literals needed;
  while (!core.empty() && needed.size() + core.size() > 1 && !problem_.budget.exhausted()) {
    const int tried = core.back();
    core.pop_back();
    Literals rest = needed;
    rest.insert(rest.end(), core.begin(), core.end());
    if (sat_->solve(rest, turn, kMostConflicts) == Answer::kUnsatisfiable) {
      std::erase_if(core, [&](int literal) { return !sat_->is_in_core(literal); });
    } else {
      needed.push_back(tried);
    }
  }
  core.insert(core.end(), needed.begin(), needed.end());
}

/// The first true literal of a core is paid for. Each further one is a new penalty.
void CoreSearch::relax(const Core& core) {
  if (core.literals.size() == 1 || problem_.budget.exhausted()) return;
  std::vector<Counter>& tree =
      totalizers_.emplace_back(Totalizer{{}, core.amount, core.account}).tree;
  for (const int literal : core.literals) tree.push_back({{literal}});
  for (std::size_t next = 0; next + 1 < tree.size(); next += 2) {
    tree.push_back({{}, tree[next].inputs + tree[next + 1].inputs, next, next + 1});
  }
  count_one_more(totalizers_.size() - 1);
}

void CoreSearch::count_one_more(std::size_t totalizer) {
  auto& [tree, amount, account] = totalizers_[totalizer];
  const std::size_t limit = std::max<std::size_t>(tree.back().at_least.size() + 1, 2);
  if (limit > tree.back().inputs || problem_.budget.exhausted()) return;
  for (Counter& counter : tree) {
    while (counter.at_least.size() < std::min(limit, counter.inputs)) add_output(tree, counter);
  }
  if (steps_) steps_->add_penalty(account, tree.back().at_least);
  penalties_.push_back({tree.back().at_least.back(), amount, totalizer});
}

void CoreSearch::add_output(std::vector<Counter>& tree, Counter& counter) {
  counter.at_least.push_back(sat_->new_variable());
  const std::size_t sum = counter.at_least.size();
  if (steps_) steps_->define(counter.at_least.back(), sum, inputs_of(tree, counter));
  const Counter& left = tree[counter.left];
  const Counter& right = tree[counter.right];
  for (std::size_t i = sum - std::min(sum, right.at_least.size());
       i <= std::min(sum, left.at_least.size()); ++i) {
    Literals clause = {counter.at_least.back()};
    Literals counters;
    for (const auto& [side, count] : {std::pair(&left, i), std::pair(&right, sum - i)}) {
      if (count == 0) continue;
      clause.push_back(-side->at_least[count - 1]);
      if (steps_ && side->inputs > 1) counters.push_back(-clause.back());
    }
    sat_->add_clause(clause, steps_ ? steps_->count_up(clause, counters) : 0);
  }
}

CoreSearch::Literals CoreSearch::inputs_of(const std::vector<Counter>& tree,
                                           const Counter& counter) {
  Literals inputs;
  for (std::vector<const Counter*> open = {&counter}; !open.empty();) {
    const Counter& next = *open.back();
    open.pop_back();
    if (next.inputs == 1) {
      inputs.push_back(next.at_least.front());
    } else {
      open.insert(open.end(), {&tree[next.right], &tree[next.left]});
    }
  }
  return inputs;
}

}  // namespace fvslab::proofs
