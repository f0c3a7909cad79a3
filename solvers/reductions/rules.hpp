#pragma once

#include <bitset>
#include <string>
#include <vector>

#include "solvers/parameters.hpp"

namespace fvslab {

/// The reduction rules. docs/solvers/reductions.md states each one.
enum class Rule : std::uint8_t {
  kSelfLoop,
  kIn0,
  kOut0,
  kIn1,
  kOut1,
  kPie,
  kCore,
  kDome,
  kDomv,
  kMaxClique,
  kWideCore,
  kDiclique1,
  kDiclique2,
  kDiclique3,
  kUnconfined,
  kFunnel,
  kTwin,
  kCrown,
};
inline constexpr std::size_t kRuleCount = 18;

std::string_view name_of(Rule rule);

class RuleSet {
 public:
  RuleSet() = default;
  RuleSet(std::initializer_list<Rule> rules);

  static RuleSet zhang2024();
  static RuleSet arhire2022();
  /// The rules that leave a choice open until the kernel is solved. See Fold.
  static RuleSet folding();

  /// The rules that a name stands for: one rule, a paper, "all" or "none". Throws InputError.
  static RuleSet named(std::string_view name);

  /// The union of several names: a list, or one text with commas between them.
  static RuleSet listed(const std::vector<std::string>& names);
  static RuleSet listed(std::string_view names);

  /// Every name that named() knows.
  static std::vector<std::string> valid_names();

  bool has(Rule rule) const { return bits_[static_cast<std::size_t>(rule)]; }
  void set(const RuleSet& rules, bool on) {
    bits_ = on ? bits_ | rules.bits_ : bits_ & ~rules.bits_;
  }
  std::vector<Rule> members() const;
  std::vector<std::string> names() const;

  /// One flag for each rule, "rule_NAME", for a solver to declare.
  std::vector<Parameter> flags() const;

  /// Those of these rules whose flags are on.
  RuleSet switched_on(const Parameters& parameters) const;

 private:
  std::bitset<kRuleCount> bits_;
};

inline constexpr IntegerParameter kMcVertices{
    .name = "mc_vertices",
    .fallback = 600,
    .max = 5000,
    .help = "The rule MC solves components with fewer vertices than this"};
inline constexpr IntegerParameter kMcNodes{
    .name = "mc_nodes",
    .fallback = 1'000'000,
    .help = "Not in the paper: MC gives a component up after this many search nodes"};

struct ReductionSettings {
  RuleSet rules;
  std::size_t mc_vertices = kMcVertices.fallback;
  std::uint64_t mc_nodes = kMcNodes.fallback;
  std::size_t dome_neighbours = SIZE_MAX;  ///< DOME passes over a vertex that has more.
  /// MC leaves most of the budget to the search. The kernel then depends on the run's limit.
  bool mc_heeds_limit = true;
};

/// For flagship and exact, whose searches solve a hard two-way component sooner than MC would give
/// up on it. DOME takes up to the square of the degree at a vertex, and hardly ever applies between
/// two hubs.
inline ReductionSettings all_rules_with_short_mc() {
  return {.rules = RuleSet::named("all"), .mc_nodes = 2000, .dome_neighbours = 256};
}

}  // namespace fvslab
