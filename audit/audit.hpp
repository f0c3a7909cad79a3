#pragma once

#include "audit/findings.hpp"

namespace fvslab {

/// Checks a result folder, or each one in `folder`. It changes nothing there, and runs and loads
/// nothing from there. `base` is empty, or the folder that the paths of graphs start from.
AuditFindings audit(const Path& folder, const Path& base);

}  // namespace fvslab
