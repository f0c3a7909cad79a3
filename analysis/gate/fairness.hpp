#pragma once

// Whether two sides had the same graphs and the same budgets.

#include "records/baseline.hpp"

namespace fvslab {

/// One label of a baseline.
struct Side {
  const Baseline& all;
  const Entry& entry;

  /// Nothing is known of a baseline of version 1.
  TimeUse time_use() const;
};

void require_like_graphs(const Baseline& base, const Baseline& fresh);

/// Throws InputError unless the CPU and work limits are the same. `name` is the comparison's.
void require_like_limits(const Limits& base, const Limits& fresh, const std::string& name);

/// Whether a command's runs were reused, and so are compared with themselves.
bool are_the_same_runs(const Side& base, const Side& fresh);

/// Each lesser way in which the budgets, or the use made of them, differ.
std::vector<std::string> budget_warnings(const Side& base, const Side& fresh,
                                         const std::string& name);

}  // namespace fvslab
