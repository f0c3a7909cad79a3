#include "solvers/registry.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "solvers/reduction.hpp"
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

std::map<std::string_view, Reduction>& rule_registry() {
  static std::map<std::string_view, Reduction> rules;
  return rules;
}

std::string& registration_fault() {
  static std::string fault;
  return fault;
}

const Registered& registered(std::string_view id) {
  if (const auto found = registry().find(id); found != registry().end()) return found->second;
  static const Registered kNone{{.id = kNoSolver,
                                 .summary = "Answers with all that the reductions leave",
                                 .step = "a vertex or an arc that a rule looks at",
                                 .stops_by_itself = [](const Parameters&) { return true; },
                                 .solve = [](const Task&) { return Ending::kDone; }},
                                {.ignores_limit = true}};
  if (id == kNoSolver) return kNone;
  std::vector<std::string> ids;
  for (const auto& entry : registry()) ids.emplace_back(entry.first);
  throw InputError("unknown solver {}; {}", quote(id), suggest(id, ids));
}

/// Under another version, not even the layout of what is registered can be trusted.
bool accepts_version(int api_version) {
  if (api_version == kPluginApiVersion) return true;
  registration_fault() =
      fmt::format("it was built for plugin API {}, but this fvslab has API {}; build it again",
                  api_version, kPluginApiVersion);
  return false;
}

/// Whether it can be typed in a list with commas, where names are not told apart by case.
bool is_rule_id(std::string_view id) {
  return !id.empty() &&
         id.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_") == std::string_view::npos;
}

}  // namespace

Registration::Registration(const Solver& solver, int api_version)
    : Registration(solver, Traits{}, api_version) {}

Registration::Registration(const Solver& solver, Traits traits, int api_version) {
  if (!accepts_version(api_version)) return;
  if (solver.id.empty() || solver.solve == nullptr) {
    registration_fault() = "a solver needs an id and a solve function";
  } else if (rule_registry().contains(solver.id) ||
             !registry().emplace(solver.id, Registered{solver, traits}).second) {
    registration_fault() = fmt::format("the solver id {} is taken", quote(solver.id));
  }
}

void register_rule(const Reduction& rule, int api_version, const std::vector<std::string>& taken) {
  if (!accepts_version(api_version)) return;
  if (!is_rule_id(rule.id)) {
    registration_fault() = fmt::format(
        "a rule's id is made of small letters, digits, - and _, not {}", quote(rule.id));
  } else if ((rule.at_vertex == nullptr) == (rule.on_graph == nullptr)) {
    registration_fault() = fmt::format("the rule {} needs either at_vertex or on_graph", rule.id);
  } else if (registry().contains(rule.id) || std::ranges::count(taken, rule.id) > 0 ||
             !rule_registry().emplace(rule.id, rule).second) {
    registration_fault() = fmt::format("the rule id {} is taken", quote(rule.id));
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

void require_certifier(std::string_view id) {
  if (traits_of(id).certify == nullptr)
    throw InputError("{} writes no certificate; exact does", id);
}

void require_costs(std::string_view id) {
  if (!traits_of(id).takes_costs)
    throw InputError("{} takes no costs, and nothing that must stay; flagship and exact do", id);
}

std::vector<const Reduction*> own_rules() {
  std::vector<const Reduction*> rules;
  for (const auto& entry : rule_registry()) rules.push_back(&entry.second);
  return rules;
}

const Reduction* find_own_rule(std::string_view id) {
  const auto found = rule_registry().find(id);
  return found == rule_registry().end() ? nullptr : &found->second;
}

bool has_own_rule(const std::vector<std::string>& rules) {
  return std::ranges::any_of(rules, [](const auto& id) { return find_own_rule(id) != nullptr; });
}

}  // namespace fvslab
