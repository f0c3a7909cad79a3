#pragma once

#include "records/results.hpp"

namespace fvslab {

/// Writes solutions/ under `target`: a smallest solution of each instance, and index.csv, which
/// says whose it is. `results` are those of `folder`.
void write_best_solutions(const Results& results, const Path& folder, const Path& target);

}  // namespace fvslab
