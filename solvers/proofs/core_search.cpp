#include "solvers/proofs/core_search.hpp"

#include <stdexcept>

#include "solvers/proofs/sat_solver.hpp"

namespace fvslab::proofs {
namespace {

using Answer = SatSolver::Answer;

/// True if the vertex is taken.
int literal_of(Vertex v) { return static_cast<int>(v) + 1; }

std::vector<int> literals_of(const VertexSet& vertices) {
  std::vector<int> literals;
  for (const Vertex v : vertices) literals.push_back(literal_of(v));
  return literals;
}

}  // namespace

CoreSearch::CoreSearch(const Problem& problem, const std::vector<VertexSet>& cliques,
                       const std::vector<VertexSet>& cycles)
    : problem_(problem),
      cycles_(problem),
      sat_(std::make_unique<SatSolver>(problem.vertex_count(), problem.budget)) {
  for (Vertex v = 0; v < problem.vertex_count() && !problem.budget.exhausted(); ++v) {
    for (const Vertex u : problem.arcs.two_way.successors(v)) {
      if (u < v) sat_->add_clause(std::array{literal_of(u), literal_of(v)});
    }
  }
  std::vector<bool> is_paid(problem.vertex_count());
  // A clique costs all but one of its vertices, and one more if all are taken.
  for (const VertexSet& clique : cliques) {
    if (problem.budget.exhausted()) return;
    Literals clause = {sat_->new_variable()};
    costs_.push_back({clause.front()});
    for (const Vertex v : clique) {
      clause.push_back(-literal_of(v));
      is_paid[v] = true;
    }
    sat_->add_clause(clause);
    bound_ += clique.size() - 1;
  }
  add_cycles(cycles);
  for (const VertexSet& cycle : cycles) {
    for (const Vertex v : cycle) is_paid[v] = true;
    waiting_cores_.push_back(literals_of(cycle));
    ++bound_;
  }
  for (Vertex v = 0; v < problem.vertex_count(); ++v) {
    if (!is_paid[v]) costs_.push_back({literal_of(v)});
  }
}

CoreSearch::~CoreSearch() = default;

void CoreSearch::add_cycles(const std::vector<VertexSet>& cycles) {
  for (const VertexSet& cycle : cycles) {
    if (problem_.budget.exhausted()) return;
    sat_->add_clause(literals_of(cycle));
  }
}

void CoreSearch::advance(const Turn& turn) {
  while (!turn.is_over() && !problem_.is_solved()) {
    Literals denied;
    for (const Cost& cost : costs_) denied.push_back(cost.literal);
    const Answer answer = sat_->solve(denied, turn);
    if (answer == Answer::kSatisfiable) take_model();
    if (answer == Answer::kUnsatisfiable) take_core(turn);
    problem_.best.prove_at_least(bound_);
  }
}

void CoreSearch::take_model() {
  std::vector<bool> taken(problem_.vertex_count());
  for (Vertex v = 0; v < taken.size(); ++v) taken[v] = sat_->is_true(literal_of(v));
  if (!offer_if_acyclic(problem_, taken)) {
    constexpr std::uint32_t kOverlap = 2;
    add_cycles(cycles_.uncovered(std::vector<double>(taken.begin(), taken.end()), kOverlap));
  }
  // Counting waits until no more cores are found without it, which keeps the cores small.
  for (const Literals& core : std::exchange(waiting_cores_, {})) relax(core);
  for (const std::size_t totalizer : std::exchange(waiting_totalizers_, {}))
    count_one_more(totalizer);
}

void CoreSearch::take_core(const Turn& turn) {
  Literals core;
  for (const Cost& cost : costs_) {
    if (sat_->is_in_core(cost.literal)) core.push_back(cost.literal);
  }
  if (bound_ + 1 < problem_.best.best_size()) shrink(core, turn);  // Or else it is the last.
  if (core.empty()) throw std::logic_error("the SAT solver denies that taking all vertices works");
  std::ranges::sort(core);
  std::erase_if(costs_, [&](const Cost& cost) {
    if (!std::ranges::binary_search(core, cost.literal)) return false;
    if (cost.totalizer != kNoTotalizer) waiting_totalizers_.push_back(cost.totalizer);
    return true;
  });
  sat_->add_clause(core);
  waiting_cores_.push_back(std::move(core));
  ++bound_;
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

/// The first true literal of a core is paid for. Each further one is a new cost.
void CoreSearch::relax(const Literals& core) {
  if (core.size() == 1 || problem_.budget.exhausted()) return;
  std::vector<Counter>& tree = totalizers_.emplace_back();
  for (const int literal : core) tree.push_back({{literal}});
  for (std::size_t next = 0; next + 1 < tree.size(); next += 2) {
    tree.push_back({{}, tree[next].inputs + tree[next + 1].inputs, next, next + 1});
  }
  count_one_more(totalizers_.size() - 1);
}

void CoreSearch::count_one_more(std::size_t totalizer) {
  std::vector<Counter>& tree = totalizers_[totalizer];
  const std::size_t limit = std::max<std::size_t>(tree.back().at_least.size() + 1, 2);
  if (limit > tree.back().inputs || problem_.budget.exhausted()) return;
  for (Counter& counter : tree) {
    while (counter.at_least.size() < std::min(limit, counter.inputs)) {
      counter.at_least.push_back(sat_->new_variable());
      const std::size_t sum = counter.at_least.size();
      const Literals& left = tree[counter.left].at_least;
      const Literals& right = tree[counter.right].at_least;
      for (std::size_t i = sum - std::min(sum, right.size()); i <= std::min(sum, left.size());
           ++i) {
        Literals clause = {counter.at_least.back()};
        if (i > 0) clause.push_back(-left[i - 1]);
        if (i < sum) clause.push_back(-right[sum - i - 1]);
        sat_->add_clause(clause);
      }
    }
  }
  costs_.push_back({tree.back().at_least.back(), totalizer});
}

}  // namespace fvslab::proofs
