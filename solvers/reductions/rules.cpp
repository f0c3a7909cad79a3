#include "solvers/reductions/rules.hpp"

#include <array>

#include "support/error.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

constexpr std::string_view kFlagPrefix = "rule_";

/// In the order of the enumeration.
constexpr std::array<FlagParameter, kRuleCount> kFlags = {{
    {"rule_sl", true, "Take a vertex with a self-loop"},
    {"rule_in0", true, "Keep a vertex with no predecessor"},
    {"rule_out0", true, "Keep a vertex with no successor"},
    {"rule_in1", true, "Merge a vertex into its only predecessor"},
    {"rule_out1", true, "Merge a vertex into its only successor"},
    {"rule_pie", true, "Erase one-way arcs that are on no cycle of one-way arcs"},
    {"rule_core", true, "Take the neighbours of a vertex whose arcs all lie in one diclique"},
    {"rule_dome", true, "Erase a one-way arc that every cycle through it can skip"},
    {"rule_domv", true, "Take a vertex that dominates a two-way neighbour"},
    {"rule_mc", true, "Solve small two-way components as maximum cliques"},
    {"rule_wide_core", true, "CORE for a vertex that also has one-way arcs on one side"},
    {"rule_diclique1", true, "Bypass a vertex whose predecessors or successors are a diclique"},
    {"rule_diclique2", true, "Bypass a vertex whose neighbours are two dicliques"},
    {"rule_diclique3", true, "Bypass a one-way vertex whose neighbours are three dicliques"},
    {"rule_unconfined", true, "Take a vertex that some optimum can be shown to hold by exchanges"},
    {"rule_funnel", true, "Fold a vertex whose two-way neighbours, but for one, are a diclique"},
    {"rule_twin", true, "Fold two vertices with the same three two-way neighbours"},
    {"rule_crown", true, "Take the two-way neighbours of an independent set that they match into"},
}};

const FlagParameter& flag_of(Rule rule) { return kFlags.at(static_cast<std::size_t>(rule)); }

RuleSet all_rules() {
  RuleSet rules;
  for (std::size_t index = 0; index < kRuleCount; ++index)
    rules.set({static_cast<Rule>(index)}, true);
  return rules;
}

}  // namespace

std::string_view name_of(Rule rule) { return flag_of(rule).name.substr(kFlagPrefix.size()); }

RuleSet::RuleSet(std::initializer_list<Rule> rules) {
  for (const Rule rule : rules) bits_.set(static_cast<std::size_t>(rule));
}

RuleSet RuleSet::zhang2024() {
  using enum Rule;
  return {kSelfLoop, kIn0, kOut0, kIn1, kOut1, kPie, kCore, kDome, kDomv, kMaxClique};
}

RuleSet RuleSet::arhire2022() {
  using enum Rule;
  return {kSelfLoop, kIn0,  kOut0,      kIn1,       kOut1,     kWideCore,
          kPie,      kDome, kDiclique1, kDiclique2, kDiclique3};
}

RuleSet RuleSet::folding() { return {Rule::kFunnel, Rule::kTwin}; }

RuleSet RuleSet::named(std::string_view name) {
  const std::string wanted = lowercase(name);
  if (wanted == "all") return all_rules();
  if (wanted == "none") return {};
  if (wanted == "zhang2024") return zhang2024();
  if (wanted == "arhire2022") return arhire2022();
  for (const Rule rule : all_rules().members()) {
    if (name_of(rule) == wanted) return {rule};
  }
  throw InputError("unknown reduction rule {}; {}", quote(name), suggest(name, valid_names()));
}

RuleSet RuleSet::listed(const std::vector<std::string>& names) {
  RuleSet rules;
  for (const std::string& name : names) rules.set(named(trim(name)), true);
  return rules;
}

RuleSet RuleSet::listed(std::string_view names) {
  const std::vector<std::string_view> parts = split(names, ',');
  return listed(std::vector<std::string>(parts.begin(), parts.end()));
}

std::vector<std::string> RuleSet::valid_names() {
  std::vector<std::string> valid = all_rules().names();
  valid.insert(valid.begin(), {"all", "none", "zhang2024", "arhire2022"});
  return valid;
}

std::vector<Rule> RuleSet::members() const {
  std::vector<Rule> rules;
  for (std::size_t index = 0; index < kRuleCount; ++index) {
    if (bits_[index]) rules.push_back(static_cast<Rule>(index));
  }
  return rules;
}

std::vector<std::string> RuleSet::names() const {
  std::vector<std::string> list;
  for (const Rule rule : members()) list.emplace_back(name_of(rule));
  return list;
}

std::vector<Parameter> RuleSet::flags() const {
  std::vector<Parameter> parameters;
  for (const Rule rule : members()) parameters.emplace_back(flag_of(rule));
  return parameters;
}

RuleSet RuleSet::switched_on(const Parameters& parameters) const {
  RuleSet chosen;
  for (const Rule rule : members()) chosen.set({rule}, parameters[flag_of(rule)]);
  return chosen;
}

}  // namespace fvslab
