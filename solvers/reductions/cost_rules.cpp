// The rules that only costs make possible.

#include "solvers/reductions/reducer.hpp"

namespace fvslab {
namespace {

/// A bypass joins every predecessor to every successor.
constexpr std::size_t kMostCheapSideNeighbours = 16;

std::uint64_t hash_of_neighbours(const MutableGraph& graph, Vertex v) {
  std::uint64_t hash = 0;
  for (const NeighbourList* list : {&graph.in(v), &graph.out(v), &graph.two_way(v)}) {
    for (const Vertex u : *list) hash = (hash + u + 1) * 0x9E3779B97F4A7C15;
    hash ^= hash >> 29;
  }
  return hash;
}

bool have_same_neighbours(const MutableGraph& graph, Vertex u, Vertex v) {
  return std::ranges::equal(graph.in(u), graph.in(v)) &&
         std::ranges::equal(graph.out(u), graph.out(v)) &&
         std::ranges::equal(graph.two_way(u), graph.two_way(v));
}

}  // namespace

/// Whether each of them costs no more than v.
bool Reducer::can_stand_in(Vertices vertices, Vertex v) const {
  return std::ranges::all_of(vertices, [&](Vertex u) { return cost(u) <= cost(v); });
}

/// Takes what costs nothing, and the two-way neighbours of what must stay. True if v is gone.
bool Reducer::apply_extreme_cost(Vertex v) {
  if (!uses(Rule::kSelfLoop)) return false;
  if (cost(v) == 0) {
    if (certificate_ != nullptr) certificate_->pack(std::array{v}, 0);
    settle_taken(v, Rule::kSelfLoop);
    return true;
  }
  if (cost(v) == kMustStay && !graph_.two_way(v).empty()) {
    doomed_.assign(graph_.two_way(v).begin(), graph_.two_way(v).end());
    for (const Vertex u : doomed_) take(u, Rule::kSelfLoop, std::array{v});
  }
  return false;
}

/// IN1 and OUT1 for several neighbours that together cost no more than v.
bool Reducer::apply_cheap_side(Vertex v) {
  if (costs_.empty() || graph_.neighbour_count(v) > kMostCheapSideNeighbours) return false;
  // To bypass all that must stay would turn a subdivided graph into its line graph.
  if (cost(v) == kMustStay) return false;
  const auto keeps = [&](Rule rule, Vertices one_way) {
    if (!uses(rule)) return false;
    Cost left = cost(v);
    for (const Vertices list : {one_way, Vertices(graph_.two_way(v))}) {
      for (const Vertex u : list) {
        if (cost(u) > left) return false;
        left -= cost(u);
      }
    }
    keep(v, rule);
    return true;
  };
  return keeps(Rule::kIn1, graph_.in(v)) || keeps(Rule::kOut1, graph_.out(v));
}

/// CORE for a vertex with a dearer neighbour. A solution needs to keep just one of their diclique,
/// so all can be made cheaper by the same amount. Then v is free, and is held unless all the others
/// are.
void Reducer::hand_cost_to_neighbours(Vertex v, Rule rule) {
  doomed_.assign(graph_.two_way(v).begin(), graph_.two_way(v).end());
  for (const Vertex u : doomed_) {
    if (cost(u) <= cost(v)) take(u, rule, std::array{v});
  }
  const Cost amount = cost(v);
  doomed_.assign(graph_.two_way(v).begin(), graph_.two_way(v).end());
  for (const Vertex u : doomed_) {
    if (cost(u) == kMustStay) return take(v, rule, std::array{u});
  }
  for (const Vertex u : doomed_) costs_[u] -= amount;
  offset_ += amount * doomed_.size();
  leave_open({v, kNoVertex}, doomed_, rule);
  doomed_.push_back(v);
  if (certificate_ != nullptr) certificate_->pack(doomed_, amount);
}

/// A solution needs both or neither of two vertices with the same neighbours, such as parallel
/// arcs.
bool Reducer::apply_merges() {
  if (costs_.empty() || !uses(Rule::kTwin) || !affords_pass()) return false;
  std::vector<std::pair<std::uint64_t, Vertex>> hashed;
  for (Vertex v = 0; v < graph_.capacity() && budget_.spend(1 + graph_.neighbour_count(v)); ++v) {
    if (graph_.neighbour_count(v) > 0 && !graph_.has_loop(v) && cost(v) != kMustStay)
      hashed.emplace_back(hash_of_neighbours(graph_, v), v);
  }
  std::ranges::sort(hashed);
  const Vertex before = graph_.vertex_count();
  for (std::size_t first = 0, i = 1; i < hashed.size() && budget_.spend(); ++i) {
    const Vertex into = hashed[first].second;
    const Vertex v = hashed[i].second;
    if (hashed[first].first != hashed[i].first || !have_same_neighbours(graph_, into, v)) {
      first = i;
      continue;
    }
    if (certificate_ != nullptr) certificate_->merge(v, into);
    costs_[into] += costs_[v];
    graph_.changed().push(into);
    leave_open({kNoVertex, v}, std::array{into}, Rule::kTwin);
  }
  return graph_.vertex_count() < before;
}

/// Removes the fold's one vertex.
void Reducer::leave_open(Fold fold, Vertices witnesses, Rule rule) {
  const Vertex v = std::min(fold.first, fold.second);
  const std::size_t arcs = graph_.arc_count();
  budget_.spend(graph_.neighbour_count(v));
  for (const Vertex witness : witnesses)
    folds_.witnesses.push_back({witness, static_cast<Vertex>(folds_.pairs.size())});
  folds_.pairs.push_back(fold);
  graph_.remove(v);
  effect(rule).arcs += static_cast<std::int64_t>(arcs - graph_.arc_count());
}

}  // namespace fvslab
