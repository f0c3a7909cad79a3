// A crown is a set of plain vertices with no two-way arc among them, into which all their two-way
// neighbours can be matched. A solution holds one end of each matched arc, so it may as well hold
// the neighbours. Crowns are found as by Iwata, Oka and Yoshida (2014), which is the LP rule of
// Nemhauser and Trotter where all arcs are two-way.

#include <utility>

#include "graph/components.hpp"
#include "solvers/reductions/reducer.hpp"

namespace fvslab {
namespace {

/// Matches plain vertices, as owners, to two-way neighbours. A vertex may both own and be owned.
class PartnerMatching {
 public:
  PartnerMatching(const MutableGraph& graph, Budget& budget)
      : graph_(graph),
        budget_(budget),
        owned_(graph.capacity(), kNoVertex),
        owner_(graph.capacity(), kNoVertex) {}

  Vertex owner_of(Vertex v) const { return owner_[v]; }

  /// Grows a tree of alternating paths from every vertex that owns nothing, all at once. False if
  /// none led to a larger matching.
  bool enlarge() {
    std::vector<Vertex> reached_from(graph_.capacity(), kNoVertex);
    std::vector<std::pair<Vertex, Vertex>> queue;  // A vertex, and the root of its tree.
    for (Vertex v = 0; v < graph_.capacity(); ++v) {
      if (owned_[v] == kNoVertex && graph_.is_plain(v) && !graph_.two_way(v).empty()) {
        queue.emplace_back(v, v);
      }
    }
    bool enlarged = false;
    for (std::size_t i = 0; i < queue.size() && budget_.spend(); ++i) {
      const auto [v, root] = queue[i];
      if (owned_[root] != kNoVertex) continue;
      for (const Vertex u : graph_.two_way(v)) {
        if (reached_from[u] != kNoVertex) continue;
        reached_from[u] = v;
        if (owner_[u] == kNoVertex) {
          augment(u, reached_from);
          enlarged = true;
          break;
        }
        queue.emplace_back(owner_[u], root);
      }
    }
    return enlarged;
  }

  /// An arc from each owner to the owners of its two-way neighbours.
  Digraph dependencies() const {
    std::vector<Arc> arcs;
    for (Vertex v = 0; v < graph_.capacity(); ++v) {
      if (owned_[v] == kNoVertex) continue;
      for (const Vertex u : graph_.two_way(v)) {
        if (owner_[u] != kNoVertex) arcs.push_back({v, owner_[u]});
      }
    }
    budget_.spend(arcs.size());
    return {graph_.capacity(), arcs};
  }

 private:
  void augment(Vertex u, const std::vector<Vertex>& reached_from) {
    while (u != kNoVertex) {
      owner_[u] = reached_from[u];
      u = std::exchange(owned_[owner_[u]], u);
    }
  }

  const MutableGraph& graph_;
  Budget& budget_;
  std::vector<Vertex> owned_;
  std::vector<Vertex> owner_;
};

}  // namespace

bool Reducer::apply_crown() {
  if (!uses(Rule::kCrown) || !affords_pass()) return false;
  // The test below is sound with any matching. A maximum one makes it find every crown.
  PartnerMatching matching(graph_, budget_);
  if (!matching.enlarge()) return false;
  while (affords(graph_.vertex_count()) && matching.enlarge()) continue;
  if (budget_.exhausted()) return false;
  const Digraph dependencies = matching.dependencies();
  const std::vector<Vertex> group = strong_components(dependencies).of_vertex;
  std::vector<Vertex> owners;
  for (Vertex v = 0; v < graph_.capacity(); ++v) {
    if (!dependencies.successors(v).empty()) owners.push_back(v);
  }
  std::ranges::stable_sort(owners, {}, [&](Vertex v) { return group[v]; });

  const auto fits_its_group = [&](Vertex v) {
    return std::ranges::all_of(graph_.two_way(v), [&](Vertex u) {
      const Vertex owner = matching.owner_of(u);
      return owner != kNoVertex && graph_.contains(owner) && group[owner] == group[v] &&
             group[u] != group[v];
    });
  };
  // A group comes after all that it depends on, whose neighbours may thus be gone.
  const Vertex before = graph_.vertex_count();
  for (auto first = owners.begin(); first != owners.end() && budget_.spend();) {
    const auto end =
        std::find_if(first, owners.end(), [&](Vertex v) { return group[v] != group[*first]; });
    const Vertices crown(std::exchange(first, end), end);
    if (!std::ranges::all_of(crown, fits_its_group)) continue;
    for (const Vertex v : crown) {
      doomed_.assign(graph_.two_way(v).begin(), graph_.two_way(v).end());
      for (const Vertex u : doomed_) {
        if (certificate_ != nullptr) certificate_->pack(std::array{u, matching.owner_of(u)});
        settle_taken(u, Rule::kCrown);
      }
      if (graph_.contains(v)) settle_kept(v, Rule::kCrown);
    }
  }
  return graph_.vertex_count() < before;
}

}  // namespace fvslab
