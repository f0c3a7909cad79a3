#pragma once

#include "records/results.hpp"

namespace fvslab {

/// Writes method.tex and method.md, a paragraph on how the runs were made, and references.bib with
/// the works that it cites.
void write_method(const Results& results, const Path& folder);

}  // namespace fvslab
