#pragma once

#include "analysis/ranking/view.hpp"

namespace fvslab {

/// What papers on exact solvers print: a row for each label, best first, and one for the virtual
/// best solver. Empty if no entry is exact.
View solved_view(const Evidence& evidence);

}  // namespace fvslab
