#pragma once

#include <cstdint>
#include <vector>

#include "solvers/flagship/cost_walk.hpp"

namespace fvslab::flagship {

/// The walk for an arc set, in the words of junctions.hpp. It keeps the junctions in an order, and
/// its solution is the arcs that do not lead forward. A move takes one junction to a new place.
class OrderWalk : public CostWalk {
 public:
  /// Whether the task is subdivided, with enough arcs at its junctions for this walk to be the
  /// better one.
  static bool suits(const Task& task);

  /// Also proves the bound that loops and opposite arcs give.
  explicit OrderWalk(const Task& task);

  Cost sweep(double temperature) override;

 private:
  using Place = std::uint32_t;
  /// All arcs between a junction and one other.
  struct Link {
    Vertex other;
    std::int64_t rise;  ///< Of the cost, as the junction passes from before the other to after it.
  };
  struct Junction {
    std::size_t links_end;
    std::vector<Vertex> after;  ///< The junctions that lead to it with no arc that could go.
    std::vector<Vertex> before;
  };

  Cost link(Vertex v);
  void space_evenly(const std::vector<Vertex>& order);
  void move(Vertex junction, double coldness);
  void commit();

  Task task_;
  std::vector<Vertex> junction_of_;  ///< By vertex; kNoVertex for an arc.
  std::vector<Junction> junctions_;
  std::vector<Link> links_;
  std::vector<Place> places_;  ///< Only junctions with no link between them may share one.
  Cost cost_ = 0;
  std::uint64_t sweeps_ = 0;

  // The move in progress.
  struct Gap {
    Place start;  ///< The place before its first.
    Place width;
    std::int64_t cost;
    double weight_so_far = 0;
  };
  std::vector<std::uint64_t> passed_;  ///< A place in the high half, and an index of a link.
  std::vector<Gap> gaps_;
};

}  // namespace fvslab::flagship
