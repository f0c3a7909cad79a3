// Rules from the vertex-cover problem (Xiao and Nagamochi, 2013). Their proofs move vertices out of
// a solution, and stay sound beside one-way arcs as long as those vertices are plain.

#include "solvers/reductions/confinement.hpp"
#include "solvers/reductions/reducer.hpp"

namespace fvslab {
namespace {

constexpr std::size_t kMostFunnelNeighbours = 16;
/// The most pairs that one fold may join. Without a bound, folds could pass a hub's arcs along.
constexpr std::size_t kMostJoined = 128;

/// Two of `vertices`, apart from `except`, that are not joined both ways.
std::optional<std::array<Vertex, 2>> unjoined_pair(const MutableGraph& graph, Vertices vertices,
                                                   Vertex except = kNoVertex) {
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    for (const Vertex other : vertices.first(i)) {
      if (vertices[i] != except && other != except && !graph.two_way(other).contains(vertices[i])) {
        return {{other, vertices[i]}};
      }
    }
  }
  return std::nullopt;
}

}  // namespace

bool Reducer::apply_cover_rules() {
  if (!uses(Rule::kUnconfined) && !uses(Rule::kFunnel) && !uses(Rule::kTwin)) return false;
  if (!affords_pass()) return false;
  // These rules look beyond a vertex's neighbours, so each pass starts with all vertices.
  for (Vertex v = 0; v < graph_.capacity(); ++v) {
    if (!graph_.two_way(v).empty()) unchecked_for_cover_.push(v);
  }
  Confinement confinement(graph_, costs_, budget_);
  const Vertex before = graph_.vertex_count();
  while (!unchecked_for_cover_.empty() && budget_.spend()) {
    const Vertex v = unchecked_for_cover_.pop();
    if (graph_.two_way(v).empty()) continue;
    if (uses(Rule::kUnconfined) && confinement.is_unconfined(v)) {
      take(v, Rule::kUnconfined, confinement.exchanges());
    } else if (!graph_.is_plain(v) || !(apply_funnel(v) || apply_twin(v))) {
      continue;
    }
    apply_local();
  }
  return graph_.vertex_count() < before;
}

// If v's two-way neighbours but u are a diclique, some optimum keeps exactly one of u and v. So it
// holds all the neighbours of one of them, which is what joining those two sets demands. With two
// neighbours, this is the folding of Chen, Kanj and Jia (2001).
bool Reducer::apply_funnel(Vertex v) {
  const std::size_t degree = graph_.two_way(v).size();
  if (!uses(Rule::kFunnel) || degree > kMostFunnelNeighbours) return false;
  if (cost(v) == kMustStay || !can_stand_in(graph_.two_way(v), v)) return false;
  auto outlets = unjoined_pair(graph_, graph_.two_way(v));
  if (!outlets) return false;
  const auto degree_of = [&](Vertex u) { return graph_.two_way(u).size(); };
  if (degree_of(outlets->back()) < degree_of(outlets->front())) std::ranges::reverse(*outlets);
  for (const Vertex u : *outlets) {
    if (!graph_.is_plain(u) || (degree - 1) * (degree_of(u) - 1) > kMostJoined) continue;
    if (cost(u) != cost(v) || unjoined_pair(graph_, graph_.two_way(v), u)) continue;
    std::vector<Vertex> witnesses(graph_.two_way(v).begin(), graph_.two_way(v).end());
    for (const Vertex w : witnesses) {
      if (graph_.two_way(u).contains(w)) take(w, Rule::kFunnel, std::array{v});
    }
    std::erase_if(witnesses, [&](Vertex w) { return w == u || !graph_.contains(w); });
    fold({v, u}, witnesses, Rule::kFunnel);
    return true;
  }
  return false;
}

// If u and v have the same three two-way neighbours, some optimum keeps either both of them or all
// three. One of the three then stands for the other two.
bool Reducer::apply_twin(Vertex v) {
  if (!uses(Rule::kTwin) || !costs_.empty() || graph_.two_way(v).size() != 3) return false;
  std::array<Vertex, 3> three{};
  std::ranges::copy(graph_.two_way(v), three.begin());
  std::ranges::sort(three, {}, [&](Vertex w) {
    return std::tuple(!graph_.is_plain(w), graph_.two_way(w).size(), w);
  });
  const Vertex a = three[0];
  const Vertex b = three[1];
  const Vertex last = three[2];
  if (!graph_.is_plain(b) || graph_.two_way(b).size() > kMostJoined) return false;
  const auto* twin = std::ranges::find_if(graph_.two_way(a), [&](Vertex u) {
    return u != v && graph_.is_plain(u) && std::ranges::equal(graph_.two_way(u), graph_.two_way(v));
  });
  if (twin == graph_.two_way(a).end()) return false;
  const Vertex u = *twin;
  const auto joined = [&](Vertex x, Vertex y) { return graph_.two_way(x).contains(y); };
  if (joined(a, b) || joined(a, last) || joined(b, last)) {
    if (certificate_ != nullptr) {
      // Two joined neighbours make a diclique with one twin, and the third with the other.
      while (!joined(three[0], three[1]))
        std::rotate(three.begin(), three.begin() + 1, three.end());
      certificate_->pack(std::array{v, three[0], three[1]});
      certificate_->pack(std::array{u, three[2]});
      for (const Vertex w : three) settle_taken(w, Rule::kTwin);
      for (const Vertex w : {u, v}) settle_kept(w, Rule::kTwin);
    } else {
      for (const Vertex w : three) settle_taken(w, Rule::kTwin);
    }
  } else {
    fold({v, a}, std::array{last}, Rule::kTwin);
    fold({u, b}, std::array{last}, Rule::kTwin);
  }
  return true;
}

/// Removes the pair, and joins the witnesses to the other two-way neighbours of its second vertex.
void Reducer::fold(Fold pair, Vertices witnesses, Rule rule) {
  const std::size_t arcs = graph_.arc_count();
  budget_.spend(graph_.neighbour_count(pair.first) +
                graph_.neighbour_count(pair.second) * (1 + witnesses.size()));
  if (certificate_ != nullptr)
    certificate_->fold(pair.first, pair.second, witnesses, cost(pair.first));
  offset_ += cost(pair.first);
  graph_.remove(pair.first);
  for (const Vertex witness : witnesses) {
    folds_.witnesses.push_back({witness, static_cast<Vertex>(folds_.pairs.size())});
    for (const Vertex w : graph_.two_way(pair.second)) graph_.add_two_way(witness, w);
  }
  graph_.remove(pair.second);
  folds_.pairs.push_back(pair);
  ++effect(rule).taken;
  ++effect(rule).kept;
  effect(rule).arcs += static_cast<std::int64_t>(arcs - graph_.arc_count());
}

}  // namespace fvslab
