#pragma once

#include "analysis/ranking/view.hpp"

namespace fvslab {

/// What the entries' reductions leave. Both are empty if no entry has any.
struct KernelViews {
  View by_graph;
  View totals;  ///< A row for each label. Those that leave a rule out follow their whole set.
};

KernelViews kernel_views(const Evidence& evidence);

}  // namespace fvslab
