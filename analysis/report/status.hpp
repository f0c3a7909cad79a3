#pragma once

#include "analysis/render/document.hpp"
#include "records/results.hpp"

namespace fvslab {

/// The first `most` failed runs, each with its outcome, its error and the end of its stderr.
Grid failure_grid(const Results& results, std::size_t most, bool whole_stderr);

/// How far each label is, and what has failed.
Document status_document(const Results& results, bool is_running);

}  // namespace fvslab
