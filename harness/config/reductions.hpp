#pragma once

#include "records/experiment.hpp"
#include "support/json_input.hpp"

namespace fvslab {

/// Fills in the single rules of an entry's "reductions". Returns its names as they were written,
/// joined by +.
std::string read_reductions(const JsonInput& input, Entry& entry);

/// The entry, and then a copy without each rule that its "leave_out" names.
std::vector<Entry> with_rules_left_out(const JsonInput& input, const Entry& entry);

}  // namespace fvslab
