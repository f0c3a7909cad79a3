#include "solvers/russo2022/branch_and_bound.hpp"

#include <algorithm>

namespace fvslab::russo2022 {

BranchAndBound::BranchAndBound(const Task& task, bool include_first)
    : task_(task), include_first_(include_first), dag_(task.graph, task.budget), branches_{0} {}

bool BranchAndBound::run(std::uint64_t steps) {
  while (!branches_.empty() && steps > 0 && task_.budget.spend()) {
    const std::uint8_t branch = branches_.back()++;
    if (branch == 2) {
      ascend();
    } else if (descend(include_first_ == (branch == 0))) {
      --steps;
    }
  }
  return branches_.empty();
}

/// Lines 5 and 6, or lines 8 and 9. False if the branch is cut off.
bool BranchAndBound::descend(bool include) {
  const auto depth = static_cast<Vertex>(branches_.size() - 1);
  const std::size_t undecided = task_.graph.vertex_count() - depth;
  if (best_ + (include ? 0 : 1) >= size_ + undecided) return false;
  if (include && !dag_.try_insert(depth)) return false;
  branches_.push_back(0);
  if (include && ++size_ > best_) report_best();
  return true;
}

void BranchAndBound::ascend() {
  branches_.pop_back();
  if (branches_.empty()) return;
  const auto v = static_cast<Vertex>(branches_.size() - 1);
  reported_to_ = std::min(reported_to_, v);
  if (!dag_.contains(v)) return;
  dag_.erase(v);
  --size_;
}

/// Tells the incumbent only of the part of the path that has changed since the last best.
void BranchAndBound::report_best() {
  best_ = size_;
  const auto depth = static_cast<Vertex>(branches_.size() - 1);
  for (Vertex v = reported_to_; v < std::max(depth, reported_depth_); ++v) {
    dag_.contains(v) ? task_.incumbent.remove(v) : task_.incumbent.add(v);
  }
  task_.incumbent.commit();
  reported_to_ = reported_depth_ = depth;
}

}  // namespace fvslab::russo2022
