#include "records/bounds.hpp"

#include <fmt/format.h>

namespace fvslab {

OptimumRange::OptimumRange(const Instance& instance) : name_(instance.name) {
  if (instance.lower_bound) lower_ = {*instance.lower_bound, "the catalogue"};
  if (instance.best_known) upper_ = {*instance.best_known, "the best-known size"};
}

void OptimumRange::add(const RunRecord& run, const std::string& who) {
  if (run.lower_bound && (!lower_ || *run.lower_bound > lower_->size)) {
    lower_ = {*run.lower_bound, who};
  }
  if (run.size && (!upper_ || *run.size < upper_->size)) {
    upper_ = {*run.size, "the verified solution of " + who};
  }
}

std::string OptimumRange::fault() const {
  if (!is_contradicted()) return "";
  return fmt::format("on {}, the lower bound {} from {} is above {}, {}", name_, lower_->size,
                     lower_->source, upper_->size, upper_->source);
}

std::optional<std::uint64_t> OptimumRange::lower_bound() const {
  return lower_ && !is_contradicted() ? std::optional(lower_->size) : std::nullopt;
}

std::vector<OptimumRange> optimum_ranges(const Results& results) {
  const Experiment& experiment = results.experiment();
  std::vector<OptimumRange> ranges(experiment.instances.begin(), experiment.instances.end());
  for (const RunId& cell : results.cells()) {
    for (const RunRecord* run : results.runs_of(cell.instance, cell.entry)) {
      ranges[cell.instance].add(*run, fmt::format("{} (run {})", run->label, run->run));
    }
  }
  return ranges;
}

std::vector<std::string> bound_faults(const Results& results) {
  std::vector<std::string> faults;
  for (const OptimumRange& range : optimum_ranges(results)) {
    if (std::string fault = range.fault(); !fault.empty()) faults.push_back(std::move(fault));
  }
  return faults;
}

}  // namespace fvslab
