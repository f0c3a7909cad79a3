#pragma once

#include "records/experiment.hpp"
#include "support/json_input.hpp"

namespace fvslab {

/// A config's "figures". The rest of the experiment must have been read.
std::vector<FigureSpec> read_figures(const JsonInput& list, const Experiment& experiment,
                                     bool has_target, const Path& base);

}  // namespace fvslab
