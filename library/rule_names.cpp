#include "library/rule_names.hpp"

#include <algorithm>
#include <set>

#include "solvers/reduction.hpp"
#include "solvers/reductions/rules.hpp"
#include "solvers/registry.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace fvslab {

ReductionRegistration::ReductionRegistration(const Reduction& rule, int api_version) {
  register_rule(rule, api_version, RuleSet::valid_names());
}

std::vector<std::string> rules_named(const std::vector<std::string>& names) {
  std::vector<std::string> valid = RuleSet::valid_names();
  for (const Reduction* rule : own_rules()) valid.emplace_back(rule->id);
  RuleSet built_in;
  std::set<std::string> own;
  for (const std::string& name : names) {
    const std::string id = lowercase(trim(name));
    if (std::ranges::count(valid, id) == 0)
      throw InputError("unknown reduction rule {}; {}", quote(trim(name)), suggest(id, valid));
    if (find_own_rule(id) != nullptr) {
      own.insert(id);
    } else {
      built_in.set(RuleSet::named(id), true);
    }
  }
  std::vector<std::string> rules = built_in.names();
  rules.insert(rules.end(), own.begin(), own.end());
  return rules;
}

std::vector<std::string> rules_named(std::string_view names_with_commas) {
  const std::vector<std::string_view> names = split(names_with_commas, ',');
  return rules_named(std::vector<std::string>(names.begin(), names.end()));
}

}  // namespace fvslab
