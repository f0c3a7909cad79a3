// The rules that look at one vertex and the arcs among its neighbours. A diclique is a set of
// vertices that are all joined both ways; at most one of them is outside a solution.

#include "solvers/reductions/reducer.hpp"

namespace fvslab {
namespace {

/// Arhire applies rules 6 to 8 only up to "a small constant" degree, since a bypass adds arcs.
constexpr std::size_t kMostDicliqueNeighbours = 16;

/// Whether each of `needed`, apart from `except`, is in one of two lists.
bool covered(const NeighbourList& needed, const NeighbourList& first, const NeighbourList& second,
             Budget& budget, Vertex except = kNoVertex) {
  if (needed.size() > first.size() + second.size() + (except == kNoVertex ? 0 : 1)) return false;
  std::size_t found = 0;
  for (const Vertex v : needed) {
    if (v != except && !first.contains(v) && !second.contains(v)) break;
    ++found;
  }
  return budget.spend(1 + found) && found == needed.size();
}

/// Some neighbours of a vertex, and the number of the diclique that each is in.
struct DicliqueSplit {
  std::array<Vertex, kMostDicliqueNeighbours> vertices{};
  std::array<std::size_t, kMostDicliqueNeighbours + 1> group{};
  std::size_t size = 0;

  /// The dicliques, whose vertices are put in `storage`.
  std::vector<Vertices> lists(std::array<Vertex, kMostDicliqueNeighbours>& storage) const {
    std::vector<Vertices> result;
    for (std::size_t end = 0; end < size;) {
      const std::size_t begin = end;
      for (std::size_t i = 0; i < size; ++i) {
        if (group[i] == result.size()) storage[end++] = vertices[i];
      }
      result.emplace_back(&storage[begin], end - begin);
    }
    return result;
  }
};

/// Splits `together` and `others` into `count` dicliques, with all of `together` in one.
std::optional<DicliqueSplit> split_into_dicliques(const MutableGraph& graph, Vertices together,
                                                  std::initializer_list<Vertices> others,
                                                  std::size_t count, Budget& budget) {
  DicliqueSplit split;
  auto& [vertices, group, size] = split;
  auto* end = std::ranges::copy(together, vertices.begin()).out;
  for (const Vertices list : others) end = std::ranges::copy(list, end).out;
  size = static_cast<std::size_t>(end - vertices.begin());

  // Backtracking. A vertex joins a group that is in use, or starts the next one.
  for (std::size_t i = 0; i < size;) {
    std::size_t groups_in_use = 0;
    bool fits = true;
    for (std::size_t j = 0; j < i; ++j) {
      groups_in_use = std::max(groups_in_use, group[j] + 1);
      fits = fits && (group[j] != group[i] || graph.two_way(vertices[i]).contains(vertices[j]));
    }
    if (group[i] >= (i < together.size() ? 1 : std::min(count, groups_in_use + 1))) {
      if (i <= std::max<std::size_t>(together.size(), 1) || !budget.spend()) return std::nullopt;
      ++group[--i];
    } else if (fits) {
      group[++i] = 0;
    } else {
      ++group[i];
    }
  }
  return split;
}

}  // namespace

// CORE of Lin and Jou (2000), and Arhire's wider rule 3.
bool Reducer::apply_core(Vertex v) {
  const int one_way_sides = (graph_.in(v).empty() ? 0 : 1) + (graph_.out(v).empty() ? 0 : 1);
  const Rule rule = one_way_sides == 0 && uses(Rule::kCore) ? Rule::kCore : Rule::kWideCore;
  if (one_way_sides == 2 || !uses(rule) || graph_.two_way(v).empty()) return false;
  for (const Vertex u : graph_.two_way(v)) {
    if (!covered(graph_.two_way(v), graph_.two_way(u), {}, budget_, u)) return false;
  }
  if (!costs_.empty() && !can_stand_in(graph_.two_way(v), v)) {
    hand_cost_to_neighbours(v, rule);
    return true;
  }
  while (!graph_.two_way(v).empty()) {
    if (budget_.exhausted()) return true;
    take(*(graph_.two_way(v).end() - 1), rule, std::array{v});
  }
  keep(v, rule);
  return true;
}

// DOMV of Zhang et al. Were u outside a solution, all its two-way neighbours would be inside, so v
// would have no other predecessor (or successor) left, and u could take its place.
bool Reducer::apply_domv(Vertex v) {
  if (!uses(Rule::kDomv)) return false;
  for (const Vertex u : graph_.two_way(v)) {
    const auto dominated = [&](const NeighbourList& list, Vertex except) {
      return covered(list, graph_.two_way(u), {}, budget_, except);
    };
    if (cost(u) <= cost(v) && dominated(graph_.two_way(v), u) &&
        (dominated(graph_.in(v), kNoVertex) || dominated(graph_.out(v), kNoVertex))) {
      take(u, Rule::kDomv, std::array{v});
      return true;
    }
  }
  return false;
}

// DOME of Lin and Jou, for the arcs on which a cycle can skip v.
bool Reducer::apply_dome(Vertex v) {
  if (!uses(Rule::kDome) || graph_.neighbour_count(v) > settings_.dome_neighbours) return false;
  const std::size_t arcs = graph_.arc_count();
  using Side = const NeighbourList& (MutableGraph::*)(Vertex) const;
  const auto erase_skippable = [&](Side behind, Side ahead, auto erase) {
    const NeighbourList& from = (graph_.*behind)(v);
    doomed_.clear();
    for (const Vertex to : (graph_.*ahead)(v)) {
      // Nearly all arcs fail on the first neighbour, whose lists stay in the cache.
      if (!from.empty() && !(graph_.*ahead)(from[0]).contains(to) &&
          !graph_.two_way(from[0]).contains(to))
        continue;
      if (covered(from, (graph_.*behind)(to), graph_.two_way(to), budget_)) doomed_.push_back(to);
    }
    std::for_each(doomed_.rbegin(), doomed_.rend(), erase);
  };
  budget_.spend(graph_.in(v).size() + graph_.out(v).size());
  erase_skippable(&MutableGraph::in, &MutableGraph::out,
                  [&](Vertex head) { erase_arc(v, head, Rule::kDome); });
  erase_skippable(&MutableGraph::out, &MutableGraph::in,
                  [&](Vertex tail) { erase_arc(tail, v, Rule::kDome); });
  return graph_.arc_count() < arcs;
}

// Arhire's rules 6 to 8. Outside any solution, v has at most one predecessor or one successor.
bool Reducer::apply_dicliques(Vertex v) {
  if (graph_.neighbour_count(v) > kMostDicliqueNeighbours) return false;
  const Vertices in = graph_.in(v);
  const Vertices out = graph_.out(v);
  const auto keeps = [&](Rule rule, std::initializer_list<Vertices> one_way, std::size_t count) {
    if (!uses(rule)) return false;
    const auto is_cheap = [&](Vertices list) { return can_stand_in(list, v); };
    if (!costs_.empty() && !(is_cheap(graph_.two_way(v)) && std::ranges::all_of(one_way, is_cheap)))
      return false;
    const auto split = split_into_dicliques(graph_, graph_.two_way(v), one_way, count, budget_);
    if (!split) return false;
    std::array<Vertex, kMostDicliqueNeighbours> storage{};
    const bool names_cliques = certificate_ != nullptr && count > 1;
    keep(v, rule, names_cliques ? split->lists(storage) : std::vector<Vertices>());
    return true;
  };
  return keeps(Rule::kDiclique1, {in}, 1) || keeps(Rule::kDiclique1, {out}, 1) ||
         keeps(Rule::kDiclique2, {in, out}, 2) ||
         (graph_.two_way(v).empty() && keeps(Rule::kDiclique3, {in, out}, 3));
}

}  // namespace fvslab
