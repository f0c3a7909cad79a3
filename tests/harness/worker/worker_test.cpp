#include "harness/worker/worker.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <ctime>

#include "harness/run/graph_store.hpp"
#include "harness/solve/verified_record.hpp"
#include "tests/helpers/testing.hpp"

namespace fvslab {
namespace {

constexpr std::array<std::string_view, 8> kFaults = {"abort", "throw", "exit", "spin",
                                                     "hog",   "lie",   "nap",  "hog-and-abort"};
constexpr ChoiceParameter kFault{"fault", "abort", kFaults, "What goes wrong"};

Ending misbehave(const Task& task) {
  const std::string& fault = task.parameters[kFault];
  if (fault == "abort") std::abort();
  if (fault == "throw") throw std::logic_error("oops");
  if (fault == "exit") std::_Exit(0);
  if (fault == "nap") usleep(900'000);
  if (fault == "spin") {
    while (task.random.bits() != 0) task.incumbent.add(0);
  }
  if (fault == "hog") {
    for (std::vector<std::string> heap; heap.size() < 1000;) heap.emplace_back(1 << 20, 'x');
  }
  if (void* volatile block = nullptr; fault == "hog-and-abort") {
    block = std::malloc(1 << 30);
    if (block == nullptr) std::abort();
    std::free(block);
  }
  task.incumbent.offer({});
  return Ending::kDone;
}

const Registration kRegistration({.id = "test-faulty", .parameters = {kFault}, .solve = misbehave});

/// Also checks that the worker serves a sound run afterwards.
RunRecord record_of(const std::string& fault, const Limits& limits = {}) {
  const Worker worker(
      {.entries = {{.solver = "test-faulty", .params = {{"fault", fault}}, .limits = limits},
                   {.solver = "sa-fvsp"}}});
  const LoadedGraph graph({cycle_graph(3)});
  RunRecord record = verified_record(worker.run({0}, graph.shared), graph.named);
  EXPECT_FALSE(record.valid());
  EXPECT_EQ(verified_record(worker.run({1}, graph.shared), graph.named).size, 1);
  return record;
}

constexpr std::array<std::string_view, 5> kHelpers = {"waited", "ignored", "left", "once", "hogs"};
constexpr ChoiceParameter kHelper{"helpers", "waited", kHelpers, "How it treats its processes"};

void start_helper(double seconds, int megabytes = 0) {
  if (fork() != 0) return;
  const std::vector<std::string> heap(megabytes, std::string(1 << 20, 'x'));
  if (megabytes > 0) sleep(30);
  while (static_cast<double>(std::clock()) < seconds * CLOCKS_PER_SEC) continue;
  _exit(0);
}

/// Leaves all the work to other processes, and ends after 10 s of theirs if it is not stopped.
Ending delegate(const Task& task) {
  const std::string& way = task.parameters[kHelper];
  if (way == "ignored") std::signal(SIGCHLD, SIG_IGN);
  if (way == "left") start_helper(10);
  for (int hog = 0; way == "hogs" && hog < 4; ++hog) start_helper(0, 40);
  if (way == "once") start_helper(0.4);
  if (way == "once" || way == "hogs") {
    wait(nullptr);
    return Ending::kDone;
  }
  for (int step = 0; step < 400 && task.budget.spend(1000); ++step) {
    if (way == "left") {
      usleep(25'000);
    } else {
      start_helper(0.025);
      wait(nullptr);
    }
  }
  return Ending::kDone;
}

const Registration kDelegating({.id = "test-delegating",
                                .parameters = {kHelper},
                                .solve = delegate});

RunOutcome outcome_with_helpers(const std::string& way, const Limits& limits) {
  // Its files mark an entry as a plugin's.
  const Worker worker({.entries = {{.solver = "test-delegating",
                                    .params = {{"helpers", way}},
                                    .limits = limits,
                                    .now = {.files = {{"plugin.so", ""}}}}}});
  return worker.run({0}, LoadedGraph({cycle_graph(3)}).shared);
}

TEST(Worker, APluginsProcessesCountAgainstItsCpuLimit) {
  for (const char* way : {"waited", "ignored", "left", "once"}) {
    const RunOutcome outcome = outcome_with_helpers(way, {.cpu_seconds = 0.25});
    EXPECT_EQ(to_string(outcome.stop), "cpu_limit") << way;
    EXPECT_GE(outcome.cpu_seconds, 0.25) << way;
    EXPECT_LT(outcome.cpu_seconds, 2) << way;
  }
  EXPECT_NEAR(outcome_with_helpers("once", {}).cpu_seconds, 0.58, 0.2);
}

TEST(Worker, AWallLimitKeepsItsFraction) {
  EXPECT_EQ(record_of("nap", {.wall_seconds = 0.05}).stop, Stop::kWallLimit);
}

TEST(Worker, ACrashCostsOneRun) {
  EXPECT_EQ(record_of("abort").stop, Stop::kCrashed);
  EXPECT_EQ(record_of("exit").stop, Stop::kCrashed);
  EXPECT_THAT(record_of("throw").error, HasSubstr("oops"));
}

TEST(Worker, KillsASolverThatIgnoresItsBudget) {
  EXPECT_EQ(record_of("spin", {.cpu_seconds = 0.01}).stop, Stop::kKilled);
}

#ifndef __SANITIZE_ADDRESS__  // Its shadow memory alone is above any limit.
TEST(Worker, EnforcesTheMemoryLimit) {
  const RunRecord record = record_of("hog", {.memory_mb = 64});
  EXPECT_EQ(record.stop, Stop::kOutOfMemory);
  EXPECT_NEAR(record.peak_memory_mb, 64, 30);
  EXPECT_EQ(record_of("hog-and-abort", {.memory_mb = 64}).stop, Stop::kOutOfMemory);
  EXPECT_EQ(record_of("abort", {.memory_mb = 64}).stop, Stop::kCrashed);
}

TEST(Worker, APluginsProcessesCountAgainstItsMemoryLimit) {
  EXPECT_EQ(outcome_with_helpers("hogs", {.memory_mb = 100}).stop, Stop::kOutOfMemory);
}
#endif

TEST(Worker, AWrongAnswerGetsNoSize) {
  const RunRecord record = record_of("lie");
  EXPECT_EQ(record.stop, Stop::kCompleted);
  EXPECT_THAT(record.error, HasSubstr("a cycle is left: 1 -> 2 -> 3 -> 1"));
}

}  // namespace
}  // namespace fvslab
