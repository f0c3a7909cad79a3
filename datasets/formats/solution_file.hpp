#pragma once

#include <span>
#include <string>
#include <vector>

#include "datasets/named_graph.hpp"

namespace fvslab {

/// One vertex name on each line, as the PACE verifier wants it.
std::string solution_text(std::span<const Vertex> solution, const NamedGraph& graph);

/// Blank lines and comments (% or #) are skipped. An unknown or repeated vertex is refused.
std::vector<Vertex> parse_solution(std::string_view text, std::string_view source,
                                   const NamedGraph& graph);

/// As "3 -> 7 -> 3". The middle of a very long cycle is left out.
std::string cycle_text(std::span<const Vertex> cycle, const NamedGraph& graph);

}  // namespace fvslab
