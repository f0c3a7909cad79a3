#pragma once

// Turns Python's vertices and arcs into numbers, which are given as they first appear. Each
// function returns the arcs, and a list that has the caller's vertex for each number.

#include <pybind11/pybind11.h>

#include <utility>
#include <vector>

#include "graph/digraph.hpp"

namespace fvslab::python {

/// Not yet a Digraph, as making that can neither be interrupted nor needs the GIL.
struct ArcList {
  std::vector<Arc> arcs;
};

using NumberedGraph = std::pair<ArcList, pybind11::list>;

/// `vertices` are numbered first, then the other ends of the (tail, head) `pairs`.
NumberedGraph from_pairs(const pybind11::iterable& vertices, const pybind11::iterable& pairs);

/// The same for pairs of a tail and an iterable of heads.
NumberedGraph from_adjacency(const pybind11::iterable& vertices, const pybind11::iterable& rows);

/// `ends` is a contiguous buffer of 64-bit integers: a tail, its head, the next tail, and so on.
/// The integers from 0 to below `known` are numbered first.
NumberedGraph from_integers(Vertex known, const pybind11::buffer& ends);

}  // namespace fvslab::python
