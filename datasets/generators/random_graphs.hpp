#pragma once

#include <cstdint>

#include "graph/digraph.hpp"

namespace fvslab {

/// The generator behind the graphs of Pardalos, Qian and Resende (1998).
Digraph pardalos_graph(Vertex vertex_count, std::size_t arc_count, std::uint64_t seed);

/// Uniform among the loop-free digraphs of this size. Throws InputError if there is none.
Digraph gnm_graph(std::uint64_t vertex_count, std::uint64_t arc_count, std::uint64_t seed);

/// Like a web graph: a few vertices have thousands of arcs, and most have a handful.
Digraph skewed_graph(std::uint64_t vertex_count, std::uint64_t arc_count, std::uint64_t seed);

/// Uniform, but about half of the arcs come in two-way pairs.
Digraph two_way_graph(std::uint64_t vertex_count, std::uint64_t arc_count, std::uint64_t seed);

/// Random points in a square, whose pairs are joined from the nearest up. About `two_way_percent`
/// of the arcs are two-way, and the others have a random direction.
Digraph geometric_graph(std::uint64_t vertex_count, std::uint64_t arc_count,
                        std::uint64_t two_way_percent, std::uint64_t seed);

/// One arc between any two vertices. It follows a hidden order with a chance of `forward_percent`.
Digraph tournament_graph(std::uint64_t vertex_count, std::uint64_t forward_percent,
                         std::uint64_t seed);

}  // namespace fvslab
