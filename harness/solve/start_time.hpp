#pragma once

#include "graph/digraph.hpp"
#include "support/files.hpp"

namespace fvslab {

/// Starts this program as a command is started, has it read the graph, and returns the CPU time of
/// that. `scratch` is an empty folder. Call it in a process of its own, as supervise() needs.
double measure_start(const Digraph& graph, const Path& scratch);

}  // namespace fvslab
