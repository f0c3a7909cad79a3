#pragma once

#include <string>
#include <vector>

#include "graph/digraph.hpp"

namespace fvslab {

/// Brute force looks at every subset of a graph's vertices, and of its kernel's.
inline constexpr Vertex kMostTrialVertices = 20;

struct RuleTrial {
  bool fired = false;          ///< The rules edited the graph, and all was checked.
  bool outgrew_trial = false;  ///< The kernel has too many vertices to check.
  std::string fault;           ///< Empty if there is none. Vertices count from 1, as in a file.
};

/// Reduces a small graph, and holds the kernel against brute force: its optimum and the offset must
/// add up, and its solutions must lift. Those are all its minimum ones, and up to 32 others.
RuleTrial try_rules(const std::vector<std::string>& rules, const Digraph& graph);

}  // namespace fvslab
