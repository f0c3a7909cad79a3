#pragma once

#include "datasets/formats/graph_text.hpp"

namespace fvslab {

/// Finds names that spell the same number. Where all names are whole numbers, 2.0 and 2e+00 become
/// the vertex 2, as pandas and R write one column so and another not. Other pairs, such as 7 and
/// 007 or 1.1 and 1.10, stay apart. Returns a note for either.
std::vector<std::string> settle_number_spellings(const GraphText& input, NamedArcList& arcs);

}  // namespace fvslab
