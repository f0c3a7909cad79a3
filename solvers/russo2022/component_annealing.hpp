#pragma once

#include "solvers/plugin.hpp"
#include "solvers/russo2022/insertion_scan.hpp"
#include "solvers/russo2022/loss_limit.hpp"
#include "solvers/shared/vertex_pool.hpp"

namespace fvslab::russo2022 {

struct AnnealingSettings {
  double reset_period = 2;  ///< In tests for each vertex and arc; 0 means never.
  bool random_ties = false;
  bool keeps_best = true;  ///< Otherwise the caller commits the last state.
};

/// Algorithm 1 on one strongly connected component.
class ComponentAnnealing {
 public:
  /// Starts from the acyclic set `start`.
  ComponentAnnealing(const Task& task, const std::vector<bool>& start, AnnealingSettings settings);

  /// Tests up to `tests` vertices.
  void run(std::uint64_t tests, const LossLimit& limit);

 private:
  void apply(Vertex v, const Insertion& place);
  void reset_order();

  Task task_;
  bool random_ties_;
  bool keeps_best_;
  VertexOrder order_;
  VertexPool outside_;
  InsertionScan scan_;
  std::uint64_t reset_period_;
  std::uint64_t tested_since_reset_ = 0;
};

}  // namespace fvslab::russo2022
