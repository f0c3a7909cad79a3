#pragma once

#include <functional>

#include "harness/config/suite.hpp"
#include "harness/run/run_experiment.hpp"

namespace fvslab {

/// What the suite costs, under the quick protocol and the full one.
std::string describe_suite(const Suite& suite, unsigned jobs);

/// Gives each member to `run_one`, then writes the index. Returns the exit status.
int run_suite(const Suite& suite, const RunOptions& options, bool full,
              const std::function<int(const RunOptions&)>& run_one);

}  // namespace fvslab
