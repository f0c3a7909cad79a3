#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "graph/digraph.hpp"

namespace fvslab {

/// A set of weighted vertices for drawing one in proportion to its weight: a Fenwick tree, so
/// every operation takes O(log n).
class WeightedPool {
 public:
  explicit WeightedPool(Vertex vertex_count) : sums_(std::bit_ceil(vertex_count | 1U)) {}

  std::uint64_t total_weight() const { return total_; }

  void insert(Vertex v, std::uint64_t weight) { add(v, weight); }
  void erase(Vertex v, std::uint64_t weight) { add(v, -weight); }

  /// The vertex that covers `point` when the weights are laid end to end in vertex order.
  Vertex at(std::uint64_t point) const {
    std::size_t before = 0;
    for (std::size_t stride = sums_.size() / 2; stride > 0; stride /= 2) {
      const std::uint64_t sum = sums_[before + stride];
      const std::uint64_t passed = -static_cast<std::uint64_t>(sum <= point);  // All ones or zero.
      point -= sum & passed;
      before += stride & passed;
    }
    return static_cast<Vertex>(before);
  }

 private:
  void add(Vertex v, std::uint64_t change) {
    total_ += change;
    for (std::size_t i = std::size_t{v} + 1; i < sums_.size(); i += i & -i) sums_[i] += change;
  }

  std::vector<std::uint64_t> sums_;
  std::uint64_t total_ = 0;
};

}  // namespace fvslab
