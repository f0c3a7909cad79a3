// The rules that look at whole components.

#include "graph/components.hpp"
#include "solvers/reductions/max_clique.hpp"
#include "solvers/reductions/reducer.hpp"

namespace fvslab {
namespace {

/// However many hard components there are, the search proper keeps the rest of the budget.
constexpr double kMcBudgetShare = 0.1;

/// The vertices that two-way arcs connect with `root`.
std::vector<Vertex> two_way_component(const MutableGraph& graph, Vertex root,
                                      std::vector<bool>& seen, Budget& budget) {
  std::vector<Vertex> members = {root};
  seen[root] = true;
  for (std::size_t i = 0; i < members.size() && budget.spend(); ++i) {
    for (const Vertex u : graph.two_way(members[i])) {
      if (!seen[u]) members.push_back(u);
      seen[u] = true;
    }
  }
  return members;
}

/// Whether every cycle through these vertices stays on their two-way arcs.
bool is_isolated(const MutableGraph& graph, const std::vector<Vertex>& members) {
  const auto all = [&](auto holds_for) { return std::ranges::all_of(members, holds_for); };
  return all([&](Vertex v) { return !graph.has_loop(v); }) &&
         (all([&](Vertex v) { return graph.in(v).empty(); }) ||
          all([&](Vertex v) { return graph.out(v).empty(); }));
}

}  // namespace

// PIE of Lin and Jou (2000). A solution cuts every two-way arc, so only one-way cycles remain.
bool Reducer::apply_pie() {
  if (!uses(Rule::kPie) || graph_.arc_count() == 0 || !affords_pass()) return false;
  const auto components = strong_components(
      graph_.capacity(), [&](Vertex v) { return Vertices(graph_.out(v)); },
      [&](std::size_t steps) { return budget_.spend(steps); });
  if (!components) return false;
  const std::size_t arcs = graph_.arc_count();
  for (Vertex tail = 0; tail < graph_.capacity() && budget_.spend(graph_.out(tail).size());
       ++tail) {
    doomed_.assign(graph_.out(tail).begin(), graph_.out(tail).end());
    std::ranges::reverse(doomed_);
    for (const Vertex head : doomed_) {
      if (components->of_vertex[tail] != components->of_vertex[head]) {
        erase_arc(tail, head, Rule::kPie);
      }
    }
  }
  return graph_.arc_count() < arcs;
}

// MC of Zhang et al.
bool Reducer::apply_max_clique() {
  if (!uses(Rule::kMaxClique) || !affords_pass()) return false;
  std::vector<bool> seen(graph_.capacity());
  bool changed = false;
  for (Vertex root = 0; root < graph_.capacity(); ++root) {
    if (seen[root] || graph_.two_way(root).empty()) continue;
    std::vector<Vertex> members = two_way_component(graph_, root, seen, budget_);
    if (budget_.exhausted() || mc_budget_used_ >= kMcBudgetShare) break;
    if (members.size() >= settings_.mc_vertices || !is_isolated(graph_, members)) continue;
    if (std::ranges::all_of(members, [&](Vertex v) -> bool { return too_hard_[v]; })) continue;
    changed = solve_two_way_component(members) || changed;
  }
  return changed;
}

bool Reducer::solve_two_way_component(std::vector<Vertex>& members) {
  // Colouring bounds are tightest when the vertices of highest degree in the complement come first.
  std::ranges::stable_sort(members, {}, [&](Vertex v) { return graph_.two_way(v).size(); });
  CliqueSearch complement(members.size());
  for (std::size_t i = 0; i < members.size() && budget_.spend(i); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (!graph_.two_way(members[i]).contains(members[j])) complement.join(i, j);
    }
  }
  const double start = budget_.fraction_used() - mc_budget_used_;
  std::uint64_t nodes = 0;
  const auto clique = complement.maximum([&](std::size_t steps) {
    if (settings_.mc_heeds_limit) mc_budget_used_ = budget_.fraction_used() - start;
    return budget_.spend(steps) && ++nodes <= settings_.mc_nodes &&
           mc_budget_used_ < kMcBudgetShare;
  });
  if (!clique) {
    for (const Vertex v : members) too_hard_[v] = true;
    return false;
  }
  for (std::size_t i = 0; i < members.size(); ++i) {
    if (std::ranges::count(*clique, i) == 0) settle_taken(members[i], Rule::kMaxClique);
  }
  for (const std::size_t i : *clique) settle_kept(members[i], Rule::kMaxClique);
  return true;
}

}  // namespace fvslab
