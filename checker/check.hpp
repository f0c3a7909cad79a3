#pragma once

#include <cstdint>
#include <iosfwd>
#include <stdexcept>

// Checks that a graph has no feedback vertex set below some size or cost. docs/certificates.md
// gives the format, and the argument for each step. This folder uses nothing but the standard
// library.

namespace fvslab::checker {

/// The graph is not a PACE file within the limits.
struct BadGraph : std::runtime_error {
  using runtime_error::runtime_error;
};

struct BadCosts : BadGraph {
  using BadGraph::BadGraph;
};

/// The certificate has a wrong step, is cut off, or passes a limit.
struct Refusal : std::runtime_error {
  using runtime_error::runtime_error;
};

/// What a solution removes, and at what cost. By default it is vertices, which cost 1 each.
struct Problem {
  bool removes_arcs = false;
  std::istream* costs = nullptr;  ///< Lines of a vertex, or a tail and a head, and a cost or "inf".
};

/// Returns the lower bound that the certificate shows, or throws one of the above, whose message
/// starts with the line. The streams are read once, to their ends.
std::int64_t check(std::istream& graph, std::istream& certificate, const Problem& problem = {});

}  // namespace fvslab::checker
