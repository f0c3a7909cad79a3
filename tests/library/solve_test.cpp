#include <atomic>
#include <cmath>
#include <future>
#include <thread>

#include "datasets/catalogue/catalogue.hpp"
#include "library/fvslab.hpp"
#include "library/run_clock.hpp"
#include "solvers/registry.hpp"
#include "tests/helpers/program.hpp"
#include "tests/reference/brute_force.hpp"

namespace fvslab {
namespace {

constexpr IntegerParameter kFirstTaken{
    .name = "first_taken", .fallback = 0, .help = "Takes the rest"};
constexpr IntegerParameter kClaimedBound{.name = "bound", .fallback = 0, .help = "Its claim"};

Ending claim_anything(const Task& task) {
  for (Vertex v = 0; v < task.parameters[kFirstTaken]; ++v) task.incumbent.remove(v);
  task.incumbent.commit();
  task.incumbent.prove_at_least(task.parameters[kClaimedBound]);
  return Ending::kDone;
}

const Registration kClaimsRegistration({.id = "test-claims",
                                        .parameters = {kFirstTaken, kClaimedBound},
                                        .solve = claim_anything});

/// No solver proves it, so only a limit ends a run.
Digraph unprovable_graph() { return load_graph("pardalos/P500-3000").graph; }

auto untimed(const Result& result) {
  return std::tuple(result.solution, result.lower_bound, result.stop, result.budget.work);
}

TEST(Library, ProvesTheOptimumWithItsDefaults) {
  Random random(1);
  for (int trial = 0; trial < 200; ++trial) {
    const Digraph graph = trial == 0 ? Digraph() : small_graph(random, 12);
    const Result result = solve(graph);
    ASSERT_TRUE(reference::is_feedback_set(graph, result.solution)) << trial;
    ASSERT_EQ(result.size(), reference::optimum(graph)) << trial;
    ASSERT_EQ(result.lower_bound, result.size()) << trial;
    ASSERT_TRUE(result.optimal() && result.stop == StopReason::kOptimal) << trial;
  }
}

TEST(Library, SaysWhyItStopped) {
  const Digraph graph = unprovable_graph();
  const auto reason = [&](const Options& options) {
    const Result result = solve(graph, options);
    EXPECT_FALSE(result.optimal());
    return to_string(result.stop);
  };
  EXPECT_EQ(reason({.time_limit = 0.01}), to_string(Stop::kCpuLimit));
  EXPECT_EQ(reason({.time_limit = {}, .work_limit = 1000}), to_string(Stop::kWorkLimit));
  EXPECT_EQ(reason({.target = 400}), to_string(Stop::kTarget));
  EXPECT_EQ(reason({.cancel = [] { return true; }}), to_string(Stop::kInterrupted));
  EXPECT_EQ(reason({.solver = "arhire", .time_limit = {}, .params = {{"max_searches", 0}}}),
            to_string(Stop::kCompleted));
}

TEST(Library, RefusesWrongOptionsByName) {
  const auto refusal = [](const Options& options) -> std::string {
    try {
      solve(cycle_graph(3), options);
    } catch (const std::invalid_argument& error) {
      return error.what();
    }
    return "no error";
  };
  EXPECT_THAT(refusal({.solver = "exakt"}), HasSubstr("did you mean 'exact'?"));
  EXPECT_THAT(refusal({.params = {{"t_hit", 0.5}}}), HasSubstr("did you mean 't_hot'?"));
  EXPECT_THAT(refusal({.params = {{"t_hot", 7}}}), HasSubstr("t_hot must be a number above 0"));
  EXPECT_THAT(refusal({.reductions = {"dom"}}), HasSubstr("unknown reduction rule 'dom'"));
  EXPECT_THAT(refusal({.work_limit = 0}), HasSubstr("work_limit must be above 0"));
  for (const double seconds : {0.0, -1.0, std::nan("")})
    EXPECT_THAT(refusal({.time_limit = seconds}), HasSubstr("time_limit must be above 0"));
}

TEST(Library, ReturnsNoWrongAnswer) {
  const auto claim = [](int first_taken, int bound) {
    return solve(cycle_graph(3), {.solver = "test-claims",
                                  .params = {{"first_taken", first_taken}, {"bound", bound}}});
  };
  EXPECT_TRUE(claim(2, 1).optimal());
  EXPECT_THROW(claim(3, 0), WrongAnswer);
  EXPECT_THROW(claim(2, 2), WrongAnswer);
}

TEST(Library, ThreadsGiveWhatEachGivesAlone) {
  const Digraph graph = load_graph("dense/150-1500-1").graph;
  std::vector<Options> calls;
  for (const char* method : {"lp", "sat", "lp", "sat"}) {
    calls.push_back({.solver = "exact", .params = {{"method", method}, {"search_share", 0.01}}});
  }
  for (const char* solver : {"flagship", "trsa", "sa-fvsp", "russo-sa"})
    calls.push_back({.solver = solver});
  std::vector<std::future<Result>> results;
  for (Options& options : calls) {
    options.time_limit.reset();
    options.work_limit = 1'000'000;
    results.push_back(std::async(std::launch::async, [&] { return solve(graph, options); }));
  }
  for (std::size_t i = 0; i < calls.size(); ++i) {
    const Result alone = solve(graph, calls[i]);
    EXPECT_EQ(untimed(results[i].get()), untimed(alone)) << i;
  }
}

TEST(Library, EachThreadHasItsOwnClockAndItsOwnCancel) {
  const Digraph graph = unprovable_graph();
  std::atomic<bool> cancelled = false;
  auto other = std::async(std::launch::async, [&] {
    return solve(graph, {.time_limit = {}, .cancel = [&] { return cancelled.load(); }});
  });
  const double before = thread_cpu_seconds();
  const StopReason own = solve(graph, {.time_limit = 0.2}).stop;
  const double used = thread_cpu_seconds() - before;
  cancelled = true;
  EXPECT_EQ(own, StopReason::kTimeLimit);
  EXPECT_GT(used, 0.19) << "the other thread's time was counted";
  EXPECT_EQ(other.get().stop, StopReason::kCancelled);
}

// Under the sanitizers, this also shows that nothing leaks.
TEST(Library, PassesOnWhatCancelThrowsFromInsideAProver) {
  const Digraph graph = unprovable_graph();
  for (const char* method : {"lp", "sat"}) {
    for (const int last_call : {1, 300, 3000}) {
      int calls = 0;
      const Options options{.solver = "exact",
                            .time_limit = {},
                            .params = {{"method", method}, {"search_share", 0}},
                            .cancel = [&] { return ++calls < last_call ? false : throw 7; }};
      EXPECT_THROW(solve(graph, options), int);
      EXPECT_EQ(calls, last_call);
    }
  }
}

TEST(Library, NeitherCrashesNorLeaksWhereverMemoryRunsOut) {
  for (const Solver* solver : all_solvers()) {
    if (solver->id.starts_with("test-")) continue;
    EXPECT_THAT(Process({built("failing_allocations"), std::string(solver->id)}).wait().out,
                testing::ContainsRegex("[0-9][0-9] calls, 0 leaks"))
        << solver->id;
  }
  // A prover in which an allocation fails is lost.
  for (const char* method : {"lp", "sat"})
    EXPECT_EQ(Process({built("failing_allocations"), "exact", method}).wait().status, 0) << method;
}

TEST(Library, ReplaysATimedRunFromItsLog) {
  const Digraph graph = unprovable_graph();
  const Result timed = solve(graph, {.time_limit = 0.03});
  EXPECT_EQ(untimed(solve(graph, {.instruments = {.replay = timed.budget}})), untimed(timed));
}

TEST(Library, NoVariableOfTheEnvironmentSteersCadical) {
  const TempFolder folder;
  const auto run_with = [](Words command) {
    command.insert(command.begin(), "env");
    for (const std::string& word :
         fvslab_command({"solve", "pardalos/P50-300", "--solver", "exact", "--param", "method=sat",
                         "--param", "search_share=0"}))
      command.push_back(word);
    const Finished run = Process(command).wait();
    EXPECT_EQ(run.status, 0) << run.err;
    return run.out + run.err.substr(run.err.find("s of CPU"));  // The steps and the bound.
  };
  EXPECT_EQ(run_with({"CADICAL_RESTART=0", "CADICAL_SCORE=0", "CADICAL_REVERSE=1",
                      "CADICAL_API_TRACE=" + (folder / "trace").string()}),
            run_with({}));
  EXPECT_FALSE(exists(folder / "trace"));
}

}  // namespace
}  // namespace fvslab
