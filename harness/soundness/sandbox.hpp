#pragma once

#include <functional>
#include <optional>

#include "harness/soundness/trial.hpp"

namespace fvslab {

/// What came of trying rules on some graphs in turn, up to the first fault.
struct RuleTrials {
  std::size_t passed = 0;  ///< With a fault, this is also the index of its graph.
  std::size_t fired = 0;
  std::size_t outgrew = 0;
  std::string fault;
  bool timed_out = false;
};

/// Tries the rules on `graph_at(0)` to `graph_at(count - 1)` in a child process, so that a crash,
/// or more than `cpu_seconds` on one graph, is a fault like any other.
RuleTrials try_in_sandbox(const std::vector<std::string>& rules, std::size_t count,
                          const std::function<Digraph(std::size_t)>& graph_at, double cpu_seconds);

}  // namespace fvslab
