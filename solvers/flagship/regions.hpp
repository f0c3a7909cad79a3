#pragma once

#include <optional>
#include <span>
#include <vector>

#include "solvers/plugin.hpp"

namespace fvslab::flagship {

/// Balls around one vertex after another, which cover a strongly connected graph again and again.
class Regions {
 public:
  /// Nothing unless the graph is large and most arcs of a ball stay inside it, as in a geometric
  /// graph.
  static std::optional<Regions> if_suited(const Task& task);

  /// The next ball. Its centre is in none of the current cover.
  std::span<const Vertex> next();

 private:
  explicit Regions(const Task& task);

  Task task_;
  std::vector<Vertex> ball_;
  std::vector<std::uint64_t> last_ball_of_;
  std::uint64_t balls_ = 0;
  std::uint64_t balls_before_cover_ = 0;
  std::vector<Vertex> centres_;  ///< Those still to look at in the current cover.
};

}  // namespace fvslab::flagship
