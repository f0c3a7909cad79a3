#pragma once

#include <algorithm>
#include <utility>

#include "solvers/budget.hpp"

namespace fvslab::proofs {

/// Counts work that was done in one piece, in steps small enough for a work limit to hold.
inline bool charge(Budget& budget, std::uint64_t steps) {
  constexpr std::uint64_t kLargestStep = 1024;
  if (budget.exhausted()) return false;
  for (; steps > kLargestStep; steps -= kLargestStep) {
    if (!budget.spend(kLargestStep)) return false;
  }
  return budget.spend(steps);
}

/// One search's turn at the budget. It is measured in work, so it does not depend on the clock.
class Turn {
 public:
  Turn(const Budget& budget, std::uint64_t work) : budget_(&budget), end_(budget.work() + work) {}

  bool is_over() const { return budget_->exhausted() || budget_->work() >= end_; }

 private:
  const Budget* budget_;
  std::uint64_t end_;
};

}  // namespace fvslab::proofs
