#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "solvers/shared/subgraph.hpp"

namespace fvslab {

struct Reduction;

/// What a rule has done, over all its turns.
struct RuleTally {
  std::int64_t taken = 0;    ///< Its share of the offset.
  std::int64_t dropped = 0;  ///< The other vertices that it removed, less those added.
  std::int64_t arcs = 0;     ///< Arcs removed, less those added.
};

inline RuleTally tally_between(const Digraph& graph, const Digraph& rest, std::int64_t offset) {
  return {offset, std::int64_t{graph.vertex_count()} - rest.vertex_count() - offset,
          static_cast<std::int64_t>(graph.arc_count() - rest.arc_count())};
}

/// One turn of the built-in rules, or of a plugin's rule, on a graph.
struct Stage {
  /// False if the budget ended first. Then `rest` is empty, and all that remained counts as taken.
  bool finished = true;
  bool edited = false;
  /// Whether a lift does more than add a fixed set.
  bool folds = false;
  /// A vertex that a rule has added has kNoVertex as its original.
  Subgraph rest;
  std::int64_t offset = 0;
  /// From a solution of `rest` to one of the graph, in ascending order.
  std::function<std::vector<Vertex>(const std::vector<Vertex>&)> lift;
  std::map<std::string, RuleTally> tallies;
};

/// Applies the built-in ones among `rules` until none applies.
Stage apply_built_in_rules(const Digraph& graph, const std::vector<std::string>& rules,
                           Budget& budget, bool ignores_limit);

/// Applies a plugin's rule until it edits nothing. It and the stage's lift throw RuleFault.
Stage apply_own_rule(const Digraph& graph, const Reduction& rule, Budget& budget);

}  // namespace fvslab
