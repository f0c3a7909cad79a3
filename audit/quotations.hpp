#pragma once

#include "audit/findings.hpp"
#include "records/experiment.hpp"

namespace fvslab {

/// Holds the best-known sizes, bounds and published figures that an experiment.json quotes against
/// those that this program has. `format` is the file's.
void check_quotations(const Experiment& experiment, int format, bool is_of_this_program,
                      AuditFindings& findings);

}  // namespace fvslab
