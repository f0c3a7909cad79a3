// A solver that proves its answer. docs/solvers/exact.md gives the reasons for its design.

#include <list>
#include <new>
#include <stdexcept>

#include "solvers/exact/part_certificates.hpp"
#include "solvers/flagship/flagship.hpp"
#include "solvers/proofs/effort.hpp"
#include "solvers/proofs/proof.hpp"
#include "solvers/reductions/kernel.hpp"
#include "solvers/shared/cyclic_parts.hpp"
#include "solvers/shared/junctions.hpp"

namespace fvslab::exact {
namespace {

constexpr std::array<std::string_view, 3> kMethodNames = {"all", "lp", "sat"};
constexpr ChoiceParameter kMethod{
    "method", "all", kMethodNames,
    "What proves: branch and cut on a linear program, core-guided MaxSAT, or both in turns with "
    "branch and reduce"};
constexpr RealParameter kSearchShare{
    .name = "search_share",
    .fallback = 0.25,
    .max = 100,
    .help = "Work for flagship's search for solutions, as a share of the proof's"};

constexpr std::uint64_t kFirstWorkPerArc = 1000;
/// So that a large graph has its first bound soon.
constexpr std::uint64_t kMostFirstWork = 50'000'000;
constexpr std::uint64_t kMostRoundWork = std::uint64_t{1} << 48;

/// Passes the work of an inner budget on to the run's, whose clock it thus never sees.
class Relay : public Budget::Meter {
 public:
  explicit Relay(Budget& outer) : outer_(outer) {}

  Reading read(std::uint64_t work) override {
    return {.stop = !proofs::charge(outer_, work - std::exchange(passed_on_, work)),
            .work_until_next = 256};
  }

 private:
  Budget& outer_;
  std::uint64_t passed_on_ = 0;
};

/// The solver flagship, with no proofs of its own, under a work limit.
void run_flagship(const Digraph& graph, const Task& task, std::uint64_t work, Incumbent& found) {
  Relay relay(task.budget);
  Budget budget(work, &relay);
  flagship::search_without_proofs(graph, task.random, budget, found);
}

/// One strongly connected component of the kernel.
class Component {
 public:
  Component(const Task& task, Subgraph part, PartCertificates* certificates)
      : task_(task),
        part_(std::move(part)),
        best_(task.incumbent, part_.original),
        proof_(part_.graph, task.random.bits(), task.budget,
               {.lp = task.parameters[kMethod] != "sat",
                .sat = task.parameters[kMethod] != "lp",
                .branch = task.parameters[kMethod] == "all"},
               certificates != nullptr ? &certificates->add(part_.original) : nullptr,
               best_.costs()),
        work_(std::min(kFirstWorkPerArc * part_.graph.arc_count(), kMostFirstWork)) {}

  /// Looks for a better solution. The first call also finds a quick bound.
  void search() {
    const auto work = static_cast<std::uint64_t>(search_share_ * static_cast<double>(work_));
    if (work > 0) {
      Incumbent found(part_.graph.vertex_count(), best_.costs());
      run_flagship(part_.graph, task_, work, found);
      // Searches that only find the same size again are likely to have the optimum.
      // Not so for arc sets, where one wide valley often hides a narrow and deeper one.
      const bool confirms =
          found.best_size() == best_.best_size() && !is_subdivided(part_.graph, best_.costs());
      search_share_ = confirms ? 0.6 * search_share_ : task_.parameters[kSearchShare];
      proof_.offer(found);
      best_.offer(found.best());
    }
    proof_.advance(0);
  }

  /// Each round has twice the work of the one before.
  void prove() {
    proof_.advance(work_ + proofs::kLeastUsefulTurn);
    best_.offer(proof_.best().best());
    work_ = std::min(2 * work_, kMostRoundWork);
  }

  const proofs::Proof& proof() const { return proof_; }

 private:
  const Task& task_;
  Subgraph part_;
  Incumbent best_;
  proofs::Proof proof_;
  std::uint64_t work_;
  double search_share_ = task_.parameters[kSearchShare];
};

Ending prove_components(const Task& task, PartCertificates* certificates) {
  std::vector<Subgraph> parts = settle_easy_components(task, [&](std::span<const Vertex> easy) {
    if (certificates != nullptr) certificates->add_easy(easy, task.incumbent);
  });
  if (task.budget.exhausted()) return Ending::kDone;
  std::size_t bound = task.incumbent.size();
  std::list<Component> open;
  for (Subgraph& part : parts) {
    bound -= open.emplace_back(task, std::move(part), certificates).proof().best().best_size();
  }
  task.incumbent.prove_at_least(bound);
  // Small components first: they are the likeliest to be done when the budget ends.
  open.sort(
      [](const Component& a, const Component& b) { return a.proof().gap() < b.proof().gap(); });
  while (!open.empty() && !task.budget.exhausted()) {
    for (const auto phase : {&Component::search, &Component::prove}) {
      for (Component& component : open) {
        if (task.budget.exhausted()) break;
        bound -= component.proof().best().lower_bound();
        (component.*phase)();
        bound += component.proof().best().lower_bound();
        task.incumbent.prove_at_least(bound);
      }
    }
    open.remove_if([](const Component& component) { return component.proof().gap() == 0; });
  }
  return bound == task.incumbent.best_size() ? Ending::kOptimal : Ending::kDone;
}

/// A proof may outgrow any memory limit. What was found and proved until then is still an answer.
Ending prove_within_memory(const Task& task, PartCertificates* certificates) {
  // The memory of the prover that failed is then lost, so some is held back for handing the answer
  // over.
  std::vector<char> held_back;
  held_back.reserve((std::size_t{4} << 20) + 16 * std::size_t{task.graph.vertex_count()});
  try {
    return prove_components(task, certificates);
  } catch (const std::bad_alloc&) {
    return Ending::kDone;
  }
}

Ending reduce_and_prove(const Task& task, PartCertificates* certificates) {
  ReductionSettings reductions = all_rules_with_short_mc();
  reductions.mc_heeds_limit = false;
  return solve_on_kernel(
      task, reductions,
      [&](const Task& kernel) { return prove_within_memory(kernel, certificates); },
      certificates != nullptr ? &certificates->writer() : nullptr);
}

Ending solve_exactly(const Task& task) { return reduce_and_prove(task, nullptr); }

Ending certify_exactly(const Task& task, std::ostream& certificate) {
  // The checker takes "must stay" for the cost 2^31 - 1, which must outweigh any sum of rows.
  constexpr Cost kMostCertifiedCost = Cost{1} << 28;
  if (total_cost(task.incumbent.costs()) > kMostCertifiedCost) {
    throw std::invalid_argument("a certificate needs costs that add up to at most " +
                                std::to_string(kMostCertifiedCost) +
                                " times their last decimal place");
  }
  certificates::Writer writer(certificate);
  PartCertificates parts(writer);
  const Ending ending = reduce_and_prove(task, &parts);
  parts.write_all();
  writer.finish();
  const std::size_t size = task.incumbent.best_size();
  if (writer.bound() < (ending == Ending::kOptimal ? size : task.incumbent.lower_bound()))
    throw std::logic_error("the certificate falls short of the bound");
  // A run that was stopped in mid-round has certified more than it has counted yet.
  task.incumbent.prove_at_least(writer.bound());
  return ending;
}

const Solver kExact{
    .id = "exact",
    .summary = "Our own: proves a minimum solution, or gives its best with a lower bound",
    .citation = "fvslab's own solver, on COIN-OR Clp and CaDiCaL.",
    .step = "one of flagship's, or a like amount of a pivot, a SAT search or a search for cycles",
    .parameters = {kMethod, kSearchShare},
    .stops_by_itself = [](const Parameters&) { return true; },
    .solve = solve_exactly,
};
const Registration kExactRegistration(kExact, {.ignores_limit = true,
                                               .exact = true,
                                               .certify = certify_exactly,
                                               .takes_costs = true});

}  // namespace
}  // namespace fvslab::exact
