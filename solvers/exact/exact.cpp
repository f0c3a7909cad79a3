// A solver that proves its answer. docs/solvers/exact.md gives the reasons for its design.

#include <list>
#include <cstdio>

#include "solvers/exact/effort.hpp"
#include "solvers/exact/proof.hpp"
#include "solvers/registry.hpp"
#include "solvers/shared/cyclic_parts.hpp"
#include "solvers/shared/kernel_bound.hpp"

namespace fvslab::exact {
namespace {

constexpr std::array<std::string_view, 3> kMethodNames = {"both", "lp", "sat"};
constexpr ChoiceParameter kMethod{
    "method", "both", kMethodNames,
    "What proves: branch and cut on a linear program, core-guided MaxSAT, or both in turns"};
constexpr RealParameter kSearchShare{
    .name = "search_share",
    .fallback = 0.25,
    .max = 100,
    .help = "Work for flagship's search for solutions, as a share of the proof's"};

/// Passes the work of an inner budget on to the run's, whose clock it thus never sees.
class Relay : public Budget::Meter {
 public:
  explicit Relay(Budget& outer) : outer_(outer) {}

  Reading read(std::uint64_t work) override {
    return {.stop = !charge(outer_, work - std::exchange(passed_on_, work)), .work_until_next = 256};
  }

 private:
  Budget& outer_;
  std::uint64_t passed_on_ = 0;
};

/// The solver flagship, with no proofs of its own, under a work limit.
void search(const Digraph& graph, const Task& task, std::uint64_t work, Incumbent& found) {
  const Solver& flagship = find_solver("flagship");
  Parameters parameters(flagship.parameters);
  Relay relay(task.budget);
  Budget budget(work, &relay);
  if (flagship.solve({graph, parameters, task.random, budget, found}) == Ending::kOptimal) {
    found.prove_at_least(found.best_size());
  }
}

/// One strongly connected component of the kernel.
class Component {
 public:
  Component(const Task& task, Subgraph part)
      : task_(task),
        part_(std::move(part)),
        best_(task.incumbent, part_.original),
        proof_(part_.graph, task.random.bits(), task.budget,
               {.lp = task.parameters[kMethod] != "sat", .sat = task.parameters[kMethod] != "lp"}) {}

  /// Each round has twice the work of the one before.
  void run_round(int round) {
    static const std::uint64_t kFirstWork = getenv("FIRST") ? atoi(getenv("FIRST")) : 1000;
    const std::uint64_t size = part_.graph.vertex_count() + part_.graph.arc_count();
    const std::uint64_t work = std::min(kFirstWork * size, Budget::kUnlimited >> 32) << std::min(round, 24);
    const auto search_work = static_cast<std::uint64_t>(search_share_ * static_cast<double>(work));
    if (search_work > 0) {
      const std::size_t before = best_.best_size();
      Incumbent found(part_.graph.vertex_count());
      search(part_.graph, task_, search_work, found);
      proof_.offer(found.best());
      best_.offer(found.best());
      // A search that only finds the same size again is likely to have the optimum.
      search_share_ = found.best_size() == before ? search_share_ * 0.6 : task_.parameters[kSearchShare];
      if (getenv("DBG") && part_.graph.vertex_count() > 90) fprintf(stderr, " search n=%u m=%zu %zu work %.0fM t=%.2f\n", part_.graph.vertex_count(), part_.graph.arc_count(), found.best_size(), double(task_.budget.work()) / 1e6, double(clock()) / 1e6);
    }
    proof_.advance(work);
    best_.offer(proof_.best().best());
  }

  std::size_t gap() const { return proof_.gap(); }

 private:
  const Task& task_;
  Subgraph part_;
  Incumbent best_;
  Proof proof_;
  double search_share_ = task_.parameters[kSearchShare];
};

Ending prove_kernel(const Task& task) {
  std::list<Component> open;
  for (Subgraph& part : settle_easy_components(task)) open.emplace_back(task, std::move(part));
  if (task.budget.exhausted()) return Ending::kDone;
  for (int round = 0; !open.empty() && !task.budget.exhausted(); ++round) {
    for (Component& component : open) {
      if (!task.budget.exhausted()) component.run_round(round);
    }
    std::erase_if(open, [](const Component& component) { return component.gap() == 0; });
  }
  std::size_t gap = 0;
  for (const Component& component : open) gap += component.gap();
  task.incumbent.prove_at_least(task.incumbent.best_size() - gap);
  return gap == 0 ? Ending::kOptimal : Ending::kDone;
}

Ending solve_exactly(const Task& task) {
  return bound_on_kernel(task, {.rules = RuleSet::named("all"), .mc_nodes = 2000}, prove_kernel);
}

const Registration kExactRegistration({
    .id = "exact",
    .summary = "Our own: proves a minimum solution, or gives its best with a lower bound",
    .citation = "fvslab's own solver, on COIN-OR Clp and CaDiCaL.",
    .step = "one of flagship's, or a like amount of a pivot, a SAT search or a search for cycles",
    .parameters = {kMethod, kSearchShare},
    .stops_by_itself = [](const Parameters&) { return true; },
    .solve = solve_exactly,
});

}  // namespace
}  // namespace fvslab::exact
