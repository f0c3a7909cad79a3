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

  /// Without these vertices the graph has no cycle. In ascending order.
  std::vector<Vertex> solution;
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

  std::size_t size() const { return solution.size(); }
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

/// A plugin's reduction rule broke the terms of solvers/reduction.hpp.
class RuleFault : public std::logic_error {
 public:
  using std::logic_error::logic_error;
};

/// Finds a feedback vertex set on the calling thread, and checks it with code that no solver uses.
/// Any number of threads may call it at once.
///
/// Throws std::invalid_argument for a wrong option, WrongAnswer, RuleFault, std::bad_alloc, and
/// std::ios_base::failure if the certificate cannot be written.
Result solve(const Digraph& graph, const Options& options = {});

}  // namespace fvslab
