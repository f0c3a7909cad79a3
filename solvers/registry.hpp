#pragma once

#include "solvers/plugin.hpp"

namespace fvslab {

struct Reduction;

/// The id of a solver that does nothing, for a run of reductions alone. It is not listed.
inline constexpr std::string_view kNoSolver = "none";

/// Sorted by id.
std::vector<const Solver*> all_solvers();

/// Throws InputError, with the nearest id, for one that is not registered.
const Solver& find_solver(std::string_view id);

/// Throws as find_solver() does.
Traits traits_of(std::string_view id);

/// Throws InputError unless that solver writes certificates.
void require_certifier(std::string_view id);

/// Throws InputError unless that solver takes costs.
void require_costs(std::string_view id);

/// For ReductionRegistration. The names in `taken` are refused.
void register_rule(const Reduction& rule, int api_version, const std::vector<std::string>& taken);

/// The reduction rules that plugins have registered, sorted by id. No solver has one of these ids.
std::vector<const Reduction*> own_rules();

/// Null unless a plugin has registered it.
const Reduction* find_own_rule(std::string_view id);

bool has_own_rule(const std::vector<std::string>& rules);

/// Why a registration since the last call was refused; empty if none was. A registration runs while
/// a library loads, where it cannot throw.
std::string take_registration_fault();

}  // namespace fvslab
