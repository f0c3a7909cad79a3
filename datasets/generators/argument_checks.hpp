#pragma once

#include <cstdint>
#include <string_view>

#include "datasets/formats/size_limits.hpp"
#include "graph/digraph.hpp"
#include "support/error.hpp"

namespace fvslab {

/// `name` is the number's letter in the family's pattern.
inline Vertex in_range(std::string_view name, std::uint64_t value, std::uint64_t min,
                       std::uint64_t max) {
  if (value < min || value > max) throw InputError("{} must be from {} to {}", name, min, max);
  return static_cast<Vertex>(value);
}

inline void require_room(std::uint64_t arcs) {
  if (arcs > kMaxArcs) throw InputError("it would have more than {} arcs", kMaxArcs);
}

}  // namespace fvslab
