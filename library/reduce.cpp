#include "library/reduce.hpp"

#include "library/rule_names.hpp"
#include "library/run_monitor.hpp"

namespace fvslab {

Reduced reduce(const Digraph& graph, const Options& options, bool ignores_limit) {
  const GraphWithCosts problem{graph, {}};
  RunMonitor monitor(options);
  monitor.start(problem);
  Kernel kernel(graph, rules_named(options.reductions), monitor.budget(), ignores_limit);
  const KernelSize size = kernel.size(monitor.finish(Ending::kDone).cpu_seconds);
  return {std::move(kernel), size};
}

}  // namespace fvslab
