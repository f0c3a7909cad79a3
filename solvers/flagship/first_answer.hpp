#pragma once

#include "solvers/plugin.hpp"

namespace fvslab::flagship {

/// Commits an answer in about linear time, for a limit or a signal that comes while a large graph
/// is still being reduced. The incumbent's current set is all vertices, before and after.
void commit_first_answer(const Task& task);

}  // namespace fvslab::flagship
