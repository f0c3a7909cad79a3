#pragma once

#include <cstdint>
#include <vector>

#include "graph/digraph.hpp"
#include "support/random.hpp"

namespace fvslab {

/// Every numbered graph on up to four vertices, with and without loops, as codes for coded_graph().
/// Fewer vertices come first, and then fewer arcs.
std::vector<std::uint32_t> every_graph_up_to(Vertex vertices);
Digraph coded_graph(std::uint32_t code);

/// From sparse to complete, and from one-way to two-way. Some have loops, and some have twins.
Digraph varied_graph(Vertex vertices, Random& random);

/// The graph with a few arcs changed, perhaps a vertex more, and other numbers.
Digraph graph_near(const Digraph& graph, Random& random);

/// All that is left when one vertex is deleted or bypassed, or one arc or two-way pair deleted.
/// Those with fewer vertices come first.
std::vector<Digraph> one_step_smaller(const Digraph& graph);

}  // namespace fvslab
