#pragma once

#include <cstdint>

#include "graph/digraph.hpp"

// The graphs of Russo et al. 2022, Section 6.1, and of Baharev et al. 2021. Each throws InputError
// for numbers out of range.

namespace fvslab {

/// An s by s grid whose rows and columns are cycles. Its optimum is s.
Digraph torus_graph(std::uint64_t s);

/// The same, with rows and columns in alternating directions. For even s above 2, half of its
/// blocks are cycles and each vertex lies on two of them, so no solution is below s * s / 4.
Digraph street_graph(std::uint64_t s);

/// A greedy-adverse graph: k local optima of l vertices, then the global one of f * l vertices.
/// Each vertex of the latter conflicts with d vertices of each of the former. Its optimum is k * l.
Digraph greedy_adverse_graph(std::uint64_t l, std::uint64_t f, std::uint64_t d, std::uint64_t k);

/// Transactions that each write `writes` random items, and make `reads` random reads between them.
/// One that reads an item has an arc to each other that writes it, and two that write the same item
/// are joined both ways. So few reads leave many complete components, as in the paper's Table 2.
Digraph conflict_graph(std::uint64_t transactions, std::uint64_t items, std::uint64_t reads,
                       std::uint64_t writes, std::uint64_t seed);

/// The arcs u -> (u * d + r) mod n for r from 0 to d - 1, less the loops.
Digraph de_bruijn_graph(std::uint64_t n, std::uint64_t d);

/// The arcs u -> (-u * d - r) mod n for r from 1 to d, less the loops.
Digraph imase_itoh_graph(std::uint64_t n, std::uint64_t d);

}  // namespace fvslab
