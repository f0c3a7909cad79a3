#pragma once

// The parts of a report that restate the records.

#include "analysis/evidence/study.hpp"

namespace fvslab {

void export_runs_and_summary(const Study& results, const Path& folder);
Document summary_document(const Study& results);
/// The same for the page, where "gap" is a percentage as in the charts beside it.
Document instance_document(const Study& results);

/// Writes method.tex and method.md, a paragraph on how the runs were made, and references.bib with
/// the works that it cites.
void write_method(const Study& results, const Path& folder);

/// How to repeat an experiment, what it ran, and on what.
Document provenance_document(const Study& results);

/// The first `most` failed runs, each with its outcome, its error and the end of its stderr.
Grid failure_grid(const Study& results, std::size_t most, bool whole_stderr);

/// How far each label is, and what has failed.
Document status_document(const Study& results, bool is_running);

}  // namespace fvslab
