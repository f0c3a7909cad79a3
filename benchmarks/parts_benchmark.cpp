// The inner loops and the shared parts, each on a small, a sparse, a dense and a large graph.

#include "benchmarks/timing.hpp"
#include "datasets/catalogue/catalogue.hpp"
#include "graph/verifier.hpp"
#include "harness/solve/registered_solver.hpp"
#include "solvers/reductions/reducer.hpp"
#include "tests/reference/graph_families.hpp"

namespace fvslab {
namespace {

constexpr std::array kGraphs = {"pardalos/P100-500", "gnm/10000-40000-1", "dense/1000-100000-1",
                                "skewed/100000-600000-1"};

void on_each_graph(benchmark::internal::Benchmark* family) {
  family->DenseRange(0, kGraphs.size() - 1)->Unit(benchmark::kMillisecond);
}

Digraph graph_of(benchmark::State& state) {
  state.SetLabel(kGraphs.at(state.range(0)));
  return load_graph(kGraphs.at(state.range(0))).graph;
}

RunOutcome run_for(std::uint64_t work, const char* solver, const Digraph& graph) {
  return run_solver(SolverCall::of({.solver = solver, .limits = {.work = work}}, 1), graph);
}

void steps(benchmark::State& state, const char* solver) {
  const Digraph graph = graph_of(state);
  std::uint64_t work = 0;
  while (state.KeepRunning()) work += run_for(20'000'000, solver, graph).work;
  state.SetItemsProcessed(static_cast<std::int64_t>(work));
}
BENCHMARK_CAPTURE(steps, sa_fvsp, "sa-fvsp")->Apply(on_each_graph);
BENCHMARK_CAPTURE(steps, sa_fvsp_nns, "sa-fvsp-nns")->Apply(on_each_graph);
BENCHMARK_CAPTURE(steps, trsa, "trsa")->Apply(on_each_graph);
BENCHMARK_CAPTURE(steps, arhire, "arhire")->Apply(on_each_graph);
BENCHMARK_CAPTURE(steps, russo_sa, "russo-sa")->Apply(on_each_graph);
BENCHMARK_CAPTURE(steps, russo_bb, "russo-bb")->Apply(on_each_graph);
BENCHMARK_CAPTURE(steps, flagship, "flagship")->Apply(on_each_graph);

void reduce_repeatedly(benchmark::State& state, const Digraph& graph) {
  while (state.KeepRunning()) {
    Budget budget;
    Reducer(graph, {RuleSet::named("all")}, budget).apply_all();
  }
  state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(graph.arc_count()));
}

void reductions(benchmark::State& state) { reduce_repeatedly(state, graph_of(state)); }
BENCHMARK(reductions)->Apply(on_each_graph);

/// Arcs a second should be about the same at both sizes.
void reductions_growth(benchmark::State& state) {
  const reference::GraphFamily& family = reference::graph_families()[state.range(0)];
  const Digraph graph = member_of(family, static_cast<Vertex>(state.range(2)),
                                  static_cast<reference::Numbering>(state.range(1)));
  state.SetLabel(std::string(family.name));
  reduce_repeatedly(state, graph);
}
BENCHMARK(reductions_growth)
    ->ArgNames({"family", "numbering", "size"})
    ->ArgsProduct({benchmark::CreateDenseRange(
                       0, static_cast<int>(reference::graph_families().size()) - 1, 1),
                   {0, 1, 2},
                   {20'000, 200'000}})
    ->Unit(benchmark::kMillisecond);

void verifier(benchmark::State& state) {
  const Digraph graph = graph_of(state);
  const std::vector<Vertex> solution = run_for(1'000'000, "sa-fvsp", graph).solution;
  while (state.KeepRunning()) benchmark::DoNotOptimize(find_remaining_cycle(graph, solution));
  state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(graph.arc_count()));
}
BENCHMARK(verifier)->Apply(on_each_graph);

}  // namespace
}  // namespace fvslab
