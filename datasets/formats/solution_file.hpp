#pragma once

#include <span>
#include <string>
#include <vector>

#include "datasets/named_graph.hpp"

namespace fvslab {

// A solution lists the items of its graph's objective: vertices, or places in Digraph::arcs().

/// One item on each line: a vertex's name, as the PACE verifier wants it, or an arc's tail, a tab
/// and its head.
std::string solution_text(std::span<const Vertex> solution, const NamedGraph& graph);

/// Blank lines and comments (% or #) are skipped. An unknown or repeated item is refused.
std::vector<Vertex> parse_solution(std::string_view text, std::string_view source,
                                   const NamedGraph& graph);

struct SolutionCheck {
  std::string fault;  ///< Empty for a valid solution.
  Cost size = 0;      ///< Its total cost, if it is valid.
};

/// Whether the solution leaves no cycle, and removes nothing that must stay.
SolutionCheck check_solution(std::span<const Vertex> solution, const NamedGraph& graph);

/// As "3 -> 7 -> 3". The middle of a very long cycle is left out.
std::string cycle_text(std::span<const Vertex> cycle, const NamedGraph& graph);

}  // namespace fvslab
