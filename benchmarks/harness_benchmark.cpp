#include <fcntl.h>
#include <fmt/format.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

#include "benchmarks/timing.hpp"
#include "datasets/catalogue/catalogue.hpp"
#include "harness/solve/registered_solver.hpp"
#include "solvers/registry.hpp"

namespace fvslab {
namespace {

pid_t start_silently(std::vector<std::string> command) {
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
  posix_spawn_file_actions_adddup2(&files, STDOUT_FILENO, STDERR_FILENO);
  std::vector<char*> words(command.size() + 1);
  std::ranges::transform(command, words.begin(), [](std::string& word) { return word.data(); });
  pid_t child = 0;
  const int fault = posix_spawn(&child, words[0], &files, nullptr, words.data(), environ);
  posix_spawn_file_actions_destroy(&files);
  if (fault != 0) throw std::runtime_error("cannot start " + command[0]);
  return child;
}

/// Returns the peak memory of the process, in MB.
double run_silently(const std::vector<std::string>& command) {
  int status = 0;
  rusage usage{};
  wait4(start_silently(command), &status, 0, &usage);
  if (status != 0) throw std::runtime_error(command[0] + " failed");
  return static_cast<double>(usage.ru_maxrss) / 1024;
}

Path scratch_folder() {
  Path folder =
      std::filesystem::temp_directory_path() / fmt::format("fvslab-benchmark-{}", getpid());
  create_folder(folder);
  return folder;
}

/// All that `fvslab run` does for each run of an entry (fork, verify, journal, export), against
/// starting /bin/true. The config's folder has a copy of that as `true`.
void measure_cost_per_run(benchmark::State& state, const char* instance, const char* entry) {
  constexpr int kRuns = 2000;
  const Path folder = scratch_folder();
  copy_file("/bin/true", folder / "true");
  write_file(folder / "c.json",
             fmt::format(R"({{"instances": ["{}"], "runs": {}, "solvers": [{{{}}}]}})", instance,
                         kRuns, entry));
  double ours = 0;
  double trivial = 0;
  while (state.KeepRunning()) {
    ours += seconds_of([&] {
      run_silently(
          {FVSLAB_PROGRAM, "run", folder / "c.json", "--out", folder / "out", "--jobs", "1"});
    });
    std::filesystem::remove_all(folder / "out");
    trivial += seconds_of([] {
      for (int run = 0; run < kRuns; ++run) run_silently({"/bin/true"});
    });
  }
  std::filesystem::remove_all(folder);
  state.counters["times_a_trivial_process"] = ours / trivial;
  state.counters["us_per_run"] = 1e6 * ours / kRuns / static_cast<double>(state.iterations());
}

void harness_cost_per_run(benchmark::State& state) {
  measure_cost_per_run(state, "pardalos/P50-100", R"("solver": "sa-fvsp", "limits": {"work": 1})");
}
BENCHMARK(harness_cost_per_run)->Iterations(3)->Unit(benchmark::kSecond);

/// The graph has no cycle, so the empty answer is right.
void harness_cost_per_command(benchmark::State& state) {
  measure_cost_per_run(state, "gnm/50-0-1", R"("command": ["./true"])");
}
BENCHMARK(harness_cost_per_command)->Iterations(1)->Unit(benchmark::kSecond);

/// From the command to the start of the first run, of a million.
void million_run_start(benchmark::State& state) {
  const Path folder = scratch_folder();
  write_file(folder / "c.json",
             R"({"instances": ["pardalos/*"], "runs": 250, "limits": {"work": 1}, "solvers": [
     {"solver": "sa-fvsp", "sweep": {"t0": {"from": 0.01, "to": 1, "steps": 100}}}]})");
  while (state.KeepRunning()) {
    const pid_t harness =
        start_silently({FVSLAB_PROGRAM, "run", folder / "c.json", "--out", folder / "out"});
    const Path journal = folder / "out/journal";
    while (!exists(journal) || is_empty(journal) ||
           std::filesystem::directory_iterator(journal)->file_size() < 1000)
      usleep(1000);
    kill(harness, SIGKILL);
    waitpid(harness, nullptr, 0);
  }
  std::filesystem::remove_all(folder);
}
BENCHMARK(million_run_start)->Iterations(1)->Unit(benchmark::kSecond);

/// The time to find what is missing, for a journal and for one ten times as long.
void resume_growth(benchmark::State& state) {
  const Path folder = scratch_folder();
  std::vector<double> seconds;
  while (state.KeepRunning()) {
    for (const int runs : {2000, 20'000}) {
      write_file(folder / "c.json",
                 fmt::format(R"({{"instances": ["torus/3"], "runs": {}, "limits": {{"work": 1}},
       "solvers": [{{"solver": "sa-fvsp"}}]}})",
                             runs));
      run_silently({FVSLAB_PROGRAM, "run", folder / "c.json", "--out", folder / "out"});
      seconds.push_back(seconds_of([&] {
        run_silently(
            {FVSLAB_PROGRAM, "run", folder / "c.json", "--out", folder / "out", "--dry-run"});
      }));
    }
  }
  std::filesystem::remove_all(folder);
  state.counters["times_as_long"] = seconds[1] / seconds[0];
  state.counters["us_per_record"] = 1e6 * seconds[1] / 20'000;
}
BENCHMARK(resume_growth)->Iterations(1)->Unit(benchmark::kSecond);

/// The harness's peak memory for 20 and for 60 graphs of 9 MB each.
void graph_memory_growth(benchmark::State& state) {
  const Path folder = scratch_folder();
  while (state.KeepRunning()) {
    for (const int graphs : {20, 60}) {
      std::string names = "\"torus/3\"";
      for (int seed = 0; seed < graphs; ++seed)
        names += fmt::format(", \"gnm/100000-1000000-{}\"", seed);
      write_file(
          folder / "c.json",
          fmt::format(
              R"({{"instances": [{}], "limits": {{"work": 1}}, "solvers": [{{"solver": "russo-bb"}}]}})",
              names));
      state.counters[fmt::format("mb_for_{}", graphs)] = run_silently(
          {FVSLAB_PROGRAM, "run", folder / "c.json", "--out", folder / std::to_string(graphs)});
    }
  }
  std::filesystem::remove_all(folder);
}
BENCHMARK(graph_memory_growth)->Iterations(1)->Unit(benchmark::kSecond);

/// The most by which any solver passes its limit, on the clock of its run.
void cpu_limit_overshoot(benchmark::State& state, const char* name, double limit) {
  const Digraph graph = load_graph(name).graph;
  // A real run has a CPU timer, which changes how the kernel keeps that clock.
  const itimerval distant{.it_interval = {}, .it_value = {3600, 0}};
  itimerval previous{};
  setitimer(ITIMER_PROF, &distant, &previous);
  double worst = 0;
  for (std::uint64_t seed = 1; state.KeepRunning(); ++seed) {
    for (const Solver* solver : all_solvers()) {
      const SolverCall call{solver, Parameters(solver->parameters), {.cpu_seconds = limit}, seed};
      const double over = run_solver(call, graph).cpu_seconds - limit;
      if (over > worst) state.SetLabel(std::string(solver->id));
      worst = std::max(worst, over);
    }
  }
  setitimer(ITIMER_PROF, &previous, nullptr);
  state.counters["worst_ms"] = 1000 * worst;
  state.counters["share_of_allowance"] = worst / std::max(0.01 * limit, 0.005);
}
BENCHMARK_CAPTURE(cpu_limit_overshoot, sparse, "pardalos/P1000-3000", 0.01)->Iterations(10);
BENCHMARK_CAPTURE(cpu_limit_overshoot, dense, "pardalos/P1000-30000", 0.1)->Iterations(3);
BENCHMARK_CAPTURE(cpu_limit_overshoot, large, "gnm/100000-500000-1", 1.0)->Iterations(1);

}  // namespace
}  // namespace fvslab
