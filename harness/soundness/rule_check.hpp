#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "graph/digraph.hpp"

namespace fvslab {

struct RuleCheckSettings {
  Vertex every_graph_up_to = 4;  ///< At most 4.
  std::size_t random_graphs = 20'000;
  Vertex most_vertices = 10;  ///< Of the random graphs.
  /// Graphs on which the rule fires. Each is tried, and as many near them as there are random ones.
  std::vector<Digraph> near = {};
  std::uint64_t seed = 1;
  double cpu_seconds = 2;  ///< For one graph.
};

struct Counterexample {
  Digraph graph;
  std::string fault;
  /// If false, it is the smallest that was found, and larger than those which were all tried.
  bool is_smallest = false;
};

struct RuleCheck {
  std::size_t graphs = 0;
  std::size_t fired = 0;
  std::size_t outgrew = 0;  ///< Kernels that were too large to check.
  std::optional<Counterexample> counterexample;

  /// A rule that never fired has shown nothing.
  bool passes() const { return !counterexample && fired > 0; }
};

/// Tests single rules, as rules_named() gives them, working together.
RuleCheck check_rules(const std::vector<std::string>& rules, const RuleCheckSettings& settings);

}  // namespace fvslab
