#pragma once

#include "solvers/plugin.hpp"

namespace fvslab::reference {

/// Algorithms 2 and 3 of Zhang et al. as printed: an unpruned depth-first search for each cycle,
/// and full backtracking. It makes its random choices as the real solver does.
class PlainThresholdSearch {
 public:
  PlainThresholdSearch(Digraph graph, const std::vector<Vertex>& solution, Random random);

  void pass(double threshold, double temperature);

  /// In ascending order.
  std::vector<Vertex> solution() const;

 private:
  bool take_vertices(Vertex u, std::size_t l, std::size_t k, std::uint64_t key);
  bool find_path(Vertex from, Vertex to, std::vector<bool>& seen, std::vector<Vertex>& path) const;

  Digraph graph_;
  std::vector<bool> taken_;
  Random random_;
};

}  // namespace fvslab::reference
