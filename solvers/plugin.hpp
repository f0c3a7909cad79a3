#pragma once

// All that a solver needs to include.

#include <iosfwd>
#include <string>
#include <string_view>
#include <vector>

#include "graph/digraph.hpp"
#include "solvers/budget.hpp"
#include "solvers/incumbent.hpp"
#include "solvers/parameters.hpp"
#include "support/random.hpp"

namespace fvslab {

/// Rises whenever a change to these headers makes a plugin need building again.
inline constexpr int kPluginApiVersion = 1;

/// Everything that a solver is given. It has no clock, no I/O and no global state.
struct Task {
  const Digraph& graph;
  const Parameters& parameters;
  Random& random;
  Budget& budget;
  Incumbent& incumbent;
};

/// How a search ended, as far as the solver can tell.
enum class Ending {
  kDone,     ///< Its own stopping rule, or the budget.
  kFrozen,   ///< It no longer found moves to make.
  kOptimal,  ///< It proved that no smaller solution exists.
};

struct Solver {
  std::string_view id;
  std::string_view summary;
  std::string_view citation;
  std::string_view step;  ///< What one unit of work is.
  std::vector<Parameter> parameters;
  /// Whether it ends with no limit. If this is not given, it needs a limit.
  bool (*stops_by_itself)(const Parameters&) = nullptr;
  Ending (*solve)(const Task&) = nullptr;
};

/// What a solver promises beyond its answers. Built plugins fix the layout of Solver, so anything
/// new is declared here.
struct Traits {
  /// A run that ends by itself gives the same answer under any limit.
  bool ignores_limit = false;
  /// It is meant to prove its answers, so a run that does not counts as unsolved.
  bool exact = false;
  /// Stands in for Solver::solve when a certificate is asked for, and writes one for its bound.
  Ending (*certify)(const Task&, std::ostream& certificate) = nullptr;
  /// It heeds Incumbent::costs(). Others are never given costs.
  bool takes_costs = false;
};

/// A constant of this type, at the foot of a solver's file, registers the solver.
struct Registration {
  /// The default is compiled into the caller, so it tells which headers a plugin was built with.
  explicit Registration(const Solver& solver, int api_version = kPluginApiVersion);
  Registration(const Solver& solver, Traits traits, int api_version = kPluginApiVersion);
};

}  // namespace fvslab
