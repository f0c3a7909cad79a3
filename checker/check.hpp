#pragma once

#include <cstdint>
#include <iosfwd>
#include <stdexcept>

// Checks that a graph has no feedback vertex set below some size. docs/certificates.md gives the
// format, and the argument for each step. This folder uses nothing but the standard library.

namespace fvslab::checker {

/// The graph is not a PACE file within the limits.
struct BadGraph : std::runtime_error {
  using runtime_error::runtime_error;
};

/// The certificate has a wrong step, is cut off, or passes a limit.
struct Refusal : std::runtime_error {
  using runtime_error::runtime_error;
};

/// Returns the lower bound that the certificate shows, or throws one of the above, whose message
/// starts with the line. Both streams are read once, to their ends.
std::int64_t check(std::istream& graph, std::istream& certificate);

}  // namespace fvslab::checker
