#pragma once

#include "audit/recorded_graphs.hpp"

namespace fvslab {

/// Checks the solution and the certificate of each record in `folder`'s journal, also of those that
/// no table shows. `graphs` are those of `experiment`. Returns how many records there are.
std::size_t check_answers(const Experiment& experiment, const Path& folder, RecordedGraphs& graphs,
                          AuditFindings& findings);

}  // namespace fvslab
