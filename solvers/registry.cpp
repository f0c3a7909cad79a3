#include "solvers/registry.hpp"

#include <map>
#include <utility>

#include "support/error.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

struct Registered {
  Solver solver;
  Traits traits;
};

/// It changes only while a program or a plugin loads.
std::map<std::string_view, Registered>& registry() {
  static std::map<std::string_view, Registered> solvers;
  return solvers;
}

std::string& registration_fault() {
  static std::string fault;
  return fault;
}

const Registered& registered(std::string_view id) {
  if (const auto found = registry().find(id); found != registry().end()) return found->second;
  std::vector<std::string> ids;
  for (const auto& entry : registry()) ids.emplace_back(entry.first);
  throw InputError("unknown solver {}; {}", quote(id), suggest(id, ids));
}

}  // namespace

Registration::Registration(const Solver& solver, int api_version)
    : Registration(solver, Traits{}, api_version) {}

Registration::Registration(const Solver& solver, Traits traits, int api_version) {
  // Under another version, not even the layout of `solver` can be trusted.
  if (api_version != kPluginApiVersion) {
    registration_fault() =
        fmt::format("it was built for plugin API {}, but this fvslab has API {}; build it again",
                    api_version, kPluginApiVersion);
  } else if (solver.id.empty() || solver.solve == nullptr) {
    registration_fault() = "a solver needs an id and a solve function";
  } else if (!registry().emplace(solver.id, Registered{solver, traits}).second) {
    registration_fault() = fmt::format("the solver id {} is taken", quote(solver.id));
  }
}

std::string take_registration_fault() { return std::exchange(registration_fault(), ""); }

std::vector<const Solver*> all_solvers() {
  std::vector<const Solver*> solvers;
  for (const auto& entry : registry()) solvers.push_back(&entry.second.solver);
  return solvers;
}

const Solver& find_solver(std::string_view id) { return registered(id).solver; }

Traits traits_of(std::string_view id) { return registered(id).traits; }

}  // namespace fvslab
