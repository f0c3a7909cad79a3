#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "graph/digraph.hpp"

namespace fvslab {

/// What it costs to remove something, in whole units. Zero is allowed.
using Cost = std::uint64_t;
/// The cost of what may not be removed.
inline constexpr Cost kMustStay = std::numeric_limits<Cost>::max();
/// The most that all other costs may add up to, so that every sum is exact in a double too.
inline constexpr Cost kMostTotalCost = (Cost{1} << 53) - 1;

enum class Remove : std::uint8_t { kVertices, kArcs };

/// What is removed to break the cycles, and at what cost. An item is a vertex, or an arc by its
/// place in Digraph::arcs(). A solution is a list of items.
struct Objective {
  Remove remove = Remove::kVertices;
  std::vector<Cost> costs = {};  ///< By item. If it is empty, each costs 1.
  unsigned decimals = 0;         ///< A unit is 10^-decimals. It only matters for output.

  /// Whether it asks for the fewest vertices.
  bool is_plain() const { return remove == Remove::kVertices && costs.empty(); }
  std::size_t item_count(const Digraph& graph) const {
    return remove == Remove::kArcs ? graph.arc_count() : graph.vertex_count();
  }
  Cost cost(std::size_t item) const { return costs.empty() ? 1 : costs[item]; }
  /// kMustStay if one of the items must stay. None may be repeated.
  Cost cost_of(std::span<const Vertex> items) const;

  friend bool operator==(const Objective&, const Objective&) = default;
};

/// The sum of the costs other than kMustStay; kMostTotalCost + 1 if it is above kMostTotalCost.
Cost total_cost(std::span<const Cost> costs);

}  // namespace fvslab
