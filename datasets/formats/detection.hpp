#pragma once

#include "datasets/formats/graph_text.hpp"

namespace fvslab {

/// Reads a graph in the format that its content shows. Where two readings fit, it refuses, or notes
/// the other if one is far more likely. Both name the option that decides.
NamedGraph read_detected(const GraphText& input);

}  // namespace fvslab
