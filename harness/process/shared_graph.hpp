#pragma once

#include "graph/costs.hpp"
#include "support/files.hpp"

namespace fvslab {

/// A graph and its objective in a sealed file in memory. Any number of processes map the same
/// pages, and none can change them.
class SharedGraph {
 public:
  explicit SharedGraph(const Digraph& graph, const Objective& objective = {});

  int descriptor() const { return file_.get(); }

  /// The graph behind a SharedGraph's descriptor, in any process.
  static Digraph map(int descriptor);
  static Objective objective(int descriptor);

 private:
  Descriptor file_;
};

}  // namespace fvslab
