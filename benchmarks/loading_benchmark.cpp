#include <unistd.h>

#include <fstream>
#include <sstream>

#include "benchmarks/timing.hpp"
#include "datasets/catalogue/catalogue.hpp"
#include "datasets/formats/graph_writers.hpp"

namespace fvslab {
namespace {

Digraph read_plainly(const Path& file) {
  std::ifstream stream(file);
  std::string line;
  std::getline(stream, line);
  Vertex vertex_count = 0;
  std::istringstream(line) >> vertex_count;
  std::vector<Arc> arcs;
  for (Vertex tail = 0; std::getline(stream, line); ++tail) {
    std::istringstream heads(line);
    for (Vertex head = 0; heads >> head;) arcs.push_back({tail, head - 1});
  }
  return {vertex_count, arcs};
}

Path scratch_file() {
  return std::filesystem::temp_directory_path() / ("fvslab-benchmark-" + std::to_string(getpid()));
}

/// At six arcs for each vertex.
NamedGraph graph_with(std::int64_t arcs) {
  return load_graph("gnm/" + std::to_string(arcs / 6) + '-' + std::to_string(arcs) + "-1");
}

/// From a PACE file to a graph with both directions.
void load_pace_file(benchmark::State& state) {
  const std::int64_t arcs = 1'000'000 * state.range(0);
  const Path file = scratch_file();
  write_graph(graph_with(arcs).graph, file);
  double ours = 0;
  double plain = 0;
  while (state.KeepRunning()) {
    ours += cpu_seconds_of([&] { read_graph(file); });
    plain += cpu_seconds_of([&] { read_plainly(file); });
  }
  std::filesystem::remove(file);
  state.counters["times_plain"] = plain / ours;
  state.counters["ns_per_arc"] = 1e9 * ours / static_cast<double>(arcs * state.iterations());
}
BENCHMARK(load_pace_file)->Arg(5)->Iterations(5)->Unit(benchmark::kSecond);
BENCHMARK(load_pace_file)->Arg(50)->Iterations(1)->Unit(benchmark::kSecond);

/// The same from a table, whose columns must be chosen and whose names must be looked up.
void load_csv_file(benchmark::State& state) {
  const std::int64_t arcs = 1'000'000 * state.range(0);
  const Path file = scratch_file();
  write_file(file, graph_text(graph_with(arcs), "csv"));
  double seconds = 0;
  while (state.KeepRunning()) seconds += cpu_seconds_of([&] { read_graph(file); });
  std::filesystem::remove(file);
  state.counters["ns_per_arc"] = 1e9 * seconds / static_cast<double>(arcs * state.iterations());
}
BENCHMARK(load_csv_file)->Arg(5)->Iterations(3)->Unit(benchmark::kSecond);

}  // namespace
}  // namespace fvslab
