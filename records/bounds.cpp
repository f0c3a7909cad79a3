#include "records/bounds.hpp"

#include <fmt/format.h>

#include "records/run_record.hpp"

namespace fvslab {

OptimumRange::OptimumRange(const Instance& instance)
    : instance_(instance), certified_(instance.certified_bound) {
  if (instance.lower_bound) lower_ = {*instance.lower_bound, "the catalogue"};
  if (instance.best_known) upper_ = {*instance.best_known, "the best-known size"};
}

void OptimumRange::add(const RunRecord& run, const std::string& who) {
  if (run.lower_bound) add_bound(*run.lower_bound, who);
  if (run.size) add_solution(*run.size, who);
}

void OptimumRange::add_solution(std::uint64_t size, const std::string& who) {
  if (!upper_ || size < upper_->size) upper_ = {size, "the verified solution of " + who};
}

void OptimumRange::add_bound(std::uint64_t bound, const std::string& who, bool is_certified) {
  if (!lower_ || bound > lower_->size) lower_ = {bound, who};
  if (is_certified) certified_ = std::max(certified_.value_or(0), bound);
}

std::string OptimumRange::fault() const {
  return lower_ ? fault_of(lower_->size, lower_->source) : "";
}

std::string OptimumRange::fault_of(std::optional<std::uint64_t> bound,
                                   const std::string& who) const {
  if (!bound || !upper_ || *bound <= upper_->size) return "";
  return fmt::format("on {}, the lower bound {} from {} is above {}, {}", instance_.name,
                     instance_.size_text(*bound), who, instance_.size_text(upper_->size),
                     upper_->source);
}

std::optional<std::uint64_t> OptimumRange::lower_bound() const {
  return lower_ && !is_contradicted() ? std::optional(lower_->size) : std::nullopt;
}

}  // namespace fvslab
