#pragma once

#include "solvers/plugin.hpp"
#include "solvers/shared/acyclic_set.hpp"

namespace fvslab::russo2022 {

/// Algorithm 2 on one strongly connected component, with its own stack, so that it can pause.
class BranchAndBound {
 public:
  BranchAndBound(const Task& task, bool include_first);

  /// Takes up to `steps` branches. True once the whole tree is searched.
  bool run(std::uint64_t steps);

 private:
  bool descend(bool include);
  void ascend();
  void report_best();

  Task task_;
  bool include_first_;
  AcyclicSet dag_;                      ///< V'
  std::size_t size_ = 0;                ///< |V'|
  std::size_t best_ = 0;                ///< b
  std::vector<std::uint8_t> branches_;  ///< How many have been tried at each depth down to d.
  Vertex reported_to_ = 0;              ///< Vertices below this stand in the incumbent as in V'.
  Vertex reported_depth_ = 0;
};

}  // namespace fvslab::russo2022
