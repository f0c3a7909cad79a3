#include "library/kernel.hpp"

#include <algorithm>
#include <numeric>

#include "library/fvslab.hpp"
#include "solvers/registry.hpp"
#include "support/text.hpp"

namespace fvslab {

Kernel::Kernel(const Digraph& graph, const std::vector<std::string>& rules, Budget& budget,
               bool ignores_limit)
    : rest_{graph, std::vector<Vertex>(graph.vertex_count())},
      size_{graph.vertex_count(), graph.arc_count()} {
  std::iota(rest_.original.begin(), rest_.original.end(), 0);
  std::vector<const Reduction*> turns;  // Null for the built-in rules, which come first.
  for (const std::string& name : rules) {
    const Reduction* own = find_own_rule(name);
    if (own != nullptr || turns.empty()) turns.push_back(own);
  }
  for (std::size_t turn = 0, settled = 0; settled < turns.size() && finished(); ++turn) {
    if (turn > most_turns(graph))
      throw RuleFault("the rules " + join(rules) + " never end: one undoes what another does");
    const Reduction* own = turns[turn % turns.size()];
    const bool edited =
        append(own != nullptr ? apply_own_rule(rest_.graph, *own, budget)
                              : apply_built_in_rules(rest_.graph, rules, budget, ignores_limit));
    settled = edited ? 1 : settled + 1;
  }
}

bool Kernel::append(Stage stage) {
  for (const auto& [rule, more] : stage.tallies) {
    RuleTally& tally = tallies_[rule];
    tally = {tally.taken + more.taken, tally.dropped + more.dropped, tally.arcs + more.arcs};
  }
  size_.was_stopped = !stage.finished;
  if (!stage.edited) return false;
  for (Vertex& v : stage.rest.original) v = v == kNoVertex ? v : rest_.original[v];
  rest_ = std::move(stage.rest);
  if (finished()) size_ = {graph().vertex_count(), graph().arc_count()};
  folds_ = folds_ || stage.folds;
  offset_ += stage.offset;
  lifts_.push_back(std::move(stage.lift));
  return true;
}

KernelSize Kernel::size(double cpu_seconds) const {
  return {size_.vertices, size_.arcs, cpu_seconds, size_.was_stopped};
}

std::uint64_t Kernel::lifted_size(std::uint64_t size) const {
  if (offset_ < 0) return size - std::min(size, static_cast<std::uint64_t>(-offset_));
  // A bound that is too large for any graph must stay so.
  return std::max(size, size + static_cast<std::uint64_t>(offset_));
}

std::vector<Vertex> Kernel::lift(std::vector<Vertex> solution) const {
  std::ranges::sort(solution);
  for (std::size_t stage = lifts_.size(); stage-- > 0;) solution = lifts_[stage](solution);
  return solution;
}

}  // namespace fvslab
