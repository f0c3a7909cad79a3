#pragma once

#include "solvers/plugin.hpp"

namespace fvslab {

/// Sorted by id.
std::vector<const Solver*> all_solvers();

/// Throws InputError, with the nearest id, for one that is not registered.
const Solver& find_solver(std::string_view id);

/// Throws as find_solver() does.
Traits traits_of(std::string_view id);

/// Why a registration since the last call was refused; empty if none was. A registration runs while
/// a library loads, where it cannot throw.
std::string take_registration_fault();

}  // namespace fvslab
