#pragma once

// fvslab as a library. docs/library.md shows it in use.

#include <cstdint>
#include <functional>
#include <iosfwd>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "graph/costs.hpp"
#include "graph/digraph.hpp"
#include "solvers/parameters.hpp"

namespace fvslab {

/// What a run's budget showed its solver. A timed run can be repeated exactly from it.
struct BudgetLog {
  std::vector<std::uint64_t> ticks;  ///< The work at each 256th of the limit.
  std::uint64_t work = 0;
};

/// What an experiment needs beyond an answer.
struct Instruments {
  /// Reads CPU seconds in place of the thread's clock, for a solver that may start other threads.
  std::function<double()> cpu_clock = {};
  /// Rising CPU times at which Result::samples are taken.
  std::vector<double> sample_times = {};
  /// Stands in for the limits. All else must be as it was in the logged run.
  std::optional<BudgetLog> replay = {};
};

struct Options {
  std::string solver = "flagship";
  /// CPU seconds of the calling thread.
  std::optional<double> time_limit = 10;
  /// The solver's steps. With no time limit, the result is then the same on every machine.
  std::optional<std::uint64_t> work_limit = {};
  std::uint64_t seed = 1;
  std::map<std::string, ParameterValue> params = {};
  /// Rules to apply before the solver, by name.
  std::vector<std::string> reductions = {};
  /// Ends the run at a solution of at most this size.
  std::optional<std::uint64_t> target = {};
  /// Ends the run once it returns true. The solving thread calls it thousands of times a second.
  /// If it throws, the run ends and solve() throws the same.
  std::function<bool()> cancel = {};
  /// Receives the proof of Result::lower_bound. It needs the solver "exact", and no `reductions`.
  std::ostream* certificate = nullptr;
  /// Arcs in place of vertices, and costs. Every size, bound and target is then a total cost.
  Objective objective = {};
  Instruments instruments = {};
};

enum class StopReason : std::uint8_t {
  kOptimal,    ///< The solver proved its solution minimum.
  kCompleted,  ///< Its own stopping rule, or a proof ran out of memory.
  kFrozen,     ///< It no longer found moves to make.
  kTarget,
  kTimeLimit,
  kWorkLimit,
  kCancelled,
};

/// As in the column `stop` of a result folder: "optimal", "cpu_limit", "interrupted" and so on.
std::string_view to_string(StopReason reason);

/// What the reductions left of a graph, and how long they took.
struct KernelSize {
  std::uint64_t vertices = 0;
  std::uint64_t arcs = 0;
  double cpu_seconds = 0;
  /// The run ended before the rules did. The sizes are then from before their unfinished turn.
  bool was_stopped = false;
};

struct Result {
  /// The best size fell to `size` at this moment.
  struct Improvement {
    double cpu_seconds = 0;
    std::uint64_t work = 0;
    std::uint64_t size = 0;
  };
  struct Sample {
    std::uint64_t current_size = 0;
    std::uint64_t best_size = 0;
  };

  /// Without these vertices the graph has no cycle. An arc is given by its place in
  /// Digraph::arcs(). In ascending order.
  std::vector<Vertex> solution;
  Cost cost = 0;  ///< Of the solution. Without costs, each of its items counts 1.
  /// The solver's word that no solution is smaller. 0 if it proved nothing.
  std::uint64_t lower_bound = 0;
  StopReason stop = StopReason::kCompleted;
  /// Of Options::reductions, if there are any.
  std::optional<KernelSize> kernel;

  // These leave out the check of the answer.
  double cpu_seconds = 0;
  double wall_seconds = 0;
  BudgetLog budget;
  /// Of improvements in quick succession, only the last is listed.
  std::vector<Improvement> improvements;
  std::vector<Sample> samples;

  std::size_t size() const { return cost; }
  bool optimal() const { return lower_bound == size(); }
};

/// A solver's solution leaves a cycle, or its bound is above that solution.
class WrongAnswer : public std::logic_error {
 public:
  WrongAnswer(const std::string& fault, Result claimed)
      : std::logic_error(fault), claimed_(std::move(claimed)) {}

  const Result& claimed() const { return claimed_; }

 private:
  Result claimed_;
};

/// The graph has a cycle of which nothing may be removed.
class NoSolution : public std::invalid_argument {
 public:
  NoSolution(const std::string& what, std::vector<Vertex> cycle)
      : std::invalid_argument(what), cycle_(std::move(cycle)) {}

  /// Its vertices, in order.
  const std::vector<Vertex>& cycle() const { return cycle_; }

 private:
  std::vector<Vertex> cycle_;
};

/// A plugin's reduction rule broke the terms of solvers/reduction.hpp.
class RuleFault : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

/// Finds a feedback vertex set on the calling thread, and checks it with code that no solver uses.
/// Any number of threads may call it at once.
///
/// Throws std::invalid_argument for a wrong option, NoSolution, WrongAnswer, RuleFault,
/// std::bad_alloc, and std::ios_base::failure if the certificate cannot be written.
Result solve(const Digraph& graph, const Options& options = {});

struct MinimumSets {
  /// Whether there are minimum sets beyond those listed.
  enum class Others : std::uint8_t { kUnknown, kNone, kSome };

  /// Distinct, and as in Result::solution. None has a needless item of cost 0. Unless optimal(),
  /// there is only one: the best that was found.
  std::vector<std::vector<Vertex>> sets;
  std::uint64_t size = 0;  ///< Of each.
  std::uint64_t lower_bound = 0;
  Others others = Others::kUnknown;
  StopReason stop = StopReason::kCompleted;
  double cpu_seconds = 0;
  std::uint64_t work = 0;

  bool optimal() const { return lower_bound == size; }
};

/// Lists up to `most` minimum sets, with "flagship" or "exact". The limits hold for the whole call.
/// Throws as solve() does.
MinimumSets minimum_sets(const Digraph& graph, std::size_t most, const Options& options = {});

}  // namespace fvslab
