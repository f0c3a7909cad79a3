#pragma once

#include "library/fvslab.hpp"
#include "library/kernel.hpp"

namespace fvslab {

struct Reduced {
  Kernel kernel;
  KernelSize size;
};

/// Applies Options::reductions within the options' limits, for a solver outside this process.
/// The graph is one of vertices without costs, whatever Options::objective says.
/// `ignores_limit` is as in Traits. Throws InputError for an unknown rule, and RuleFault.
Reduced reduce(const Digraph& graph, const Options& options, bool ignores_limit);

}  // namespace fvslab
