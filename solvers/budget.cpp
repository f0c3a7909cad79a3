#include "solvers/budget.hpp"

#include <algorithm>
#include <utility>

namespace fvslab {

Budget::Budget(std::uint64_t work_limit, Meter* meter) : work_limit_(work_limit), meter_(meter) {}

Budget Budget::replaying(std::vector<std::uint64_t> ticks, Meter* meter) {
  Budget budget(kUnlimited, meter);
  budget.recorded_ticks_ = std::move(ticks);
  return budget;
}

void Budget::stop() {
  exhausted_ = true;
  next_check_ = 0;
}

std::uint64_t Budget::work_at_tick(std::size_t index) const {
  if (index < recorded_ticks_.size()) return recorded_ticks_[index];
  if (work_limit_ == kUnlimited) return kUnlimited;
  // ceil(limit * parts / kTicks), without overflow.
  const std::uint64_t parts = index + 1;
  return work_limit_ / kTicks * parts + (work_limit_ % kTicks * parts + kTicks - 1) / kTicks;
}

bool Budget::check() {
  if (exhausted_) return false;
  const Meter::Reading reading = meter_ != nullptr ? meter_->read(work_) : Meter::Reading{};
  const auto next_tick_is_due = [&] {
    return work_ >= work_at_tick(ticks_.size()) ||
           reading.time_used * kTicks >= static_cast<double>(ticks_.size() + 1);
  };
  while (ticks_.size() < kTicks && next_tick_is_due()) ticks_.push_back(work_);
  if (reading.stop || ticks_.size() == kTicks) {
    stop();
    return false;
  }
  // Always above work_, so that a work count belongs to one check only and a replay finds it.
  next_check_ = work_at_tick(ticks_.size());
  if (meter_ != nullptr) {
    next_check_ =
        std::min(next_check_, work_ + std::max<std::uint64_t>(reading.work_until_next, 1));
  }
  return true;
}

}  // namespace fvslab
