#pragma once

#include "records/provenance.hpp"

namespace fvslab {

/// The physical cores that this process may use, under its CPU affinity and its container's quota.
/// Two threads of one core slow each other, which would spoil timed runs.
unsigned usable_cores();

Provenance current_provenance(unsigned jobs);

}  // namespace fvslab
