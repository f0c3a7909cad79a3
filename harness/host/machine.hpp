#pragma once

#include <optional>

#include "records/provenance.hpp"
#include "support/files.hpp"

namespace fvslab {

/// The physical cores that this process may use, under its CPU affinity and its container's quota.
/// Two threads of one core slow each other, which would spoil timed runs.
unsigned usable_cores();

/// The whole cores that the tightest cgroup allows, by the files under `root`.
std::optional<std::size_t> quota_in_cores(const Path& root);

Provenance current_provenance(unsigned jobs);

}  // namespace fvslab
