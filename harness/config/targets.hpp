#pragma once

#include <map>

#include "datasets/catalogue/catalogue.hpp"
#include "datasets/cost_text.hpp"
#include "support/json_input.hpp"

namespace fvslab {

/// By instance name, the size at which a run stops.
using Targets = std::map<std::string, Decimal>;

/// The largest size, in units of 10^-decimals, that meets a target.
Cost target_units(Decimal target, unsigned decimals);

/// By instance name, the error for one that has no target. It counts only if the instance is run.
using TargetFaults = std::map<std::string, std::string>;

/// A config's "target": "best_known", one size, or a size for each instance. Without `faults`, an
/// instance that has none is an InputError at once.
Targets read_targets(const JsonInput& input, const std::vector<GraphSource>& sources,
                     TargetFaults* faults = nullptr);

}  // namespace fvslab
