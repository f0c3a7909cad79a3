// Each solver against its plain reference version.

#include "benchmarks/timing.hpp"
#include "datasets/catalogue/catalogue.hpp"
#include "harness/solve/registered_solver.hpp"
#include "solvers/russo2022/component_annealing.hpp"
#include "solvers/zhang2024/threshold_search.hpp"
#include "tests/reference/plain_russo.hpp"
#include "tests/reference/plain_sa_fvsp.hpp"
#include "tests/reference/plain_trsa.hpp"
#include "tests/reference/task_parts.hpp"

namespace fvslab {
namespace {

constexpr std::array kArcCounts = {3000, 3500, 4000, 4500, 5000, 10000, 15000, 20000, 25000, 30000};

void on_pardalos_1000(benchmark::internal::Benchmark* family) {
  for (const int arcs : kArcCounts) family->Arg(arcs);
  family->Iterations(1)->Unit(benchmark::kMillisecond);
}

/// `fast` and `plain` do the same work on a graph, and return the seconds that it took.
template <typename Fast, typename Plain>
void race(benchmark::State& state, Fast fast, Plain plain) {
  const std::string name = "pardalos/P1000-" + std::to_string(state.range(0));
  const Digraph graph = load_graph(name).graph;
  double fast_seconds = 0;
  double plain_seconds = 0;
  while (state.KeepRunning()) {
    fast_seconds += fast(graph);
    plain_seconds += plain(graph);
  }
  state.SetLabel(name);
  state.counters["times_plain"] = plain_seconds / fast_seconds;
}

/// The first trials of a run are its hottest, where the most moves are made and the least is saved.
void tang2017(benchmark::State& state, bool nonuniform, std::uint64_t trials) {
  const SolverCall call = SolverCall::of(
      {.solver = nonuniform ? "sa-fvsp-nns" : "sa-fvsp", .limits = {.work = trials}}, 1);
  race(
      state, [&](const Digraph& graph) { return cpu_seconds_of([&] { run_solver(call, graph); }); },
      [&](const Digraph& graph) {
        return cpu_seconds_of([&] {
          reference::plain_sa_fvsp(graph, {nonuniform, false, 10, trials}, Random(1));
        });
      });
}
BENCHMARK_CAPTURE(tang2017, sa_fvsp, false, 5'000'000)->Apply(on_pardalos_1000);
BENCHMARK_CAPTURE(tang2017, sa_fvsp_hot_start, false, 500'000)->Apply(on_pardalos_1000);
BENCHMARK_CAPTURE(tang2017, sa_fvsp_nns, true, 200'000)->Apply(on_pardalos_1000);

void russo_sa(benchmark::State& state) {
  constexpr std::uint64_t kTests = 500'000;
  constexpr double kWarm = 0.158;
  const auto fast = [&](const Digraph& graph) {
    TaskParts parts(graph);
    russo2022::ComponentAnnealing annealing(parts.task(), std::vector<bool>(graph.vertex_count()),
                                            {.reset_period = 0});
    russo2022::LossLimit limit(true);
    limit.set_temperature(kWarm);
    return cpu_seconds_of([&] { annealing.run(kTests, limit); });
  };
  race(state, fast, [&](const Digraph& graph) {
    return cpu_seconds_of([&] { reference::plain_russo_sa(graph, kWarm, kTests, Random(1)); });
  });
}
BENCHMARK(russo_sa)->Apply(on_pardalos_1000);

/// Passes at the temperature where the search spends its time, both from the same settled solution.
void trsa(benchmark::State& state) {
  constexpr int kPasses = 100;
  constexpr double kTemperature = 0.22;
  std::vector<Vertex> start;
  const auto fast = [&](const Digraph& graph) {
    TaskParts parts(graph);
    zhang2024::ThresholdSearch search(
        parts.task(), {parts.task(), split_arcs(graph, parts.budget).value(), {}}, 5);
    search.construct();
    search.set_temperature(kTemperature);
    const auto passes = [&] {
      for (int pass = 0; pass < kPasses; ++pass) search.pass(HUGE_VAL);
    };
    passes();
    start = parts.current();
    return cpu_seconds_of(passes);
  };
  race(state, fast, [&](const Digraph& graph) {
    reference::PlainThresholdSearch search(graph, start, Random(1));
    return cpu_seconds_of([&] {
      for (int pass = 0; pass < kPasses; ++pass) search.pass(HUGE_VAL, kTemperature);
    });
  });
}
BENCHMARK(trsa)->Apply(on_pardalos_1000);

}  // namespace
}  // namespace fvslab
