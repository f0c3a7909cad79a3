#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "graph/digraph.hpp"

namespace fvslab::proofs {

/// Where a certificate holds an inequality. They count from 1.
using Row = std::uint32_t;

/// Holds for every solution: the factors of the vertices that it takes sum to at least `least`.
struct Inequality {
  struct Term {
    Vertex vertex;
    std::int32_t factor;  ///< From 1 to kLargestFactor, except in a branch's own row.
    friend auto operator<=>(const Term&, const Term&) = default;
  };
  static constexpr std::int32_t kLargestFactor = 16;

  std::vector<Term> terms;
  std::int64_t least = 0;
  Row row = 0;  ///< If a certificate has it.

  static Inequality of(std::span<const Vertex> vertices, std::size_t least, Row row = 0) {
    Inequality result{.least = static_cast<std::int64_t>(least), .row = row};
    for (const Vertex v : vertices) result.terms.push_back({v, 1});
    return result;
  }

  /// Negative where `values` violate it.
  double slack(std::span<const double> values) const {
    auto sum = static_cast<double>(-least);
    for (const Term& term : terms) sum += term.factor * values[term.vertex];
    return sum;
  }

  friend auto operator<=>(const Inequality&, const Inequality&) = default;
};

}  // namespace fvslab::proofs
