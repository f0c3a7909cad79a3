#pragma once

#include <span>

#include "analysis/evidence/study.hpp"

namespace fvslab {

/// Writes every file that is derived from the journal. Returns what to show on a terminal.
/// Without `with_charts`, files of charts are left if they still hold, and removed otherwise.
std::string write_report(const Study& results, const Path& folder, bool with_charts = false);

/// The same for several result folders, whose labels are compared as those of one experiment.
/// `reference` is a label, or empty.
std::string write_joint_report(std::span<const Path> folders, const Path& out,
                               const std::string& reference, bool with_charts);

}  // namespace fvslab
