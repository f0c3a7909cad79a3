#include "harness/worker/worker.hpp"

#include "harness/run/graph_store.hpp"
#include "harness/solve/verified_record.hpp"
#include "tests/helpers/testing.hpp"

namespace fvslab {
namespace {

constexpr std::array<std::string_view, 6> kFaults = {"abort", "throw", "exit",
                                                     "spin",  "hog",   "lie"};
constexpr ChoiceParameter kFault{"fault", "abort", kFaults, "What goes wrong"};

Ending misbehave(const Task& task) {
  const std::string& fault = task.parameters[kFault];
  if (fault == "abort") std::abort();
  if (fault == "throw") throw std::logic_error("oops");
  if (fault == "exit") std::_Exit(0);
  if (fault == "spin") {
    while (task.random.bits() != 0) task.incumbent.add(0);
  }
  if (fault == "hog") {
    for (std::vector<std::string> heap; heap.size() < 1000;) heap.emplace_back(1 << 20, 'x');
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
}
#endif

TEST(Worker, AWrongAnswerGetsNoSize) {
  const RunRecord record = record_of("lie");
  EXPECT_EQ(record.stop, Stop::kCompleted);
  EXPECT_THAT(record.error, HasSubstr("a cycle is left: 1 -> 2 -> 3 -> 1"));
}

}  // namespace
}  // namespace fvslab
