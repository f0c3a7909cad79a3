#pragma once

#include "records/experiment.hpp"

namespace fvslab {

/// Throws InputError if an entry cannot take the costs or arcs of an instance, or if the instance
/// would be held against figures that count something else.
void require_objectives_fit(const Experiment& experiment);

}  // namespace fvslab
