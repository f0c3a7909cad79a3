#include "solvers/reductions/confinement.hpp"

#include <utility>

namespace fvslab {

bool Confinement::is_unconfined(Vertex v) {
  for (const Vertex u : known_) state_[u] = kUnknown;
  known_.clear();
  exchanges_.clear();
  for (Vertex next = v; next != kNoVertex && suppose_kept(next);) {
    if (next != v) exchanges_.push_back(next);
    next = kNoVertex;
    exchanges_.push_back(kNoVertex);
    for (const Vertex u : known_) {
      if (state_[u] != kHeld || graph_.has_loop(u)) continue;
      if (!graph_.out(u).empty() && can_replace(u, graph_.in(u), next)) return true;
      if ((graph_.out(u).empty() || !graph_.in(u).empty()) && can_replace(u, graph_.out(u), next)) {
        return true;
      }
    }
  }
  return false;
}

/// False if the test has grown too large, or the budget has ended.
bool Confinement::suppose_kept(Vertex v) {
  constexpr std::size_t kMostKnown = 128;
  if (known_.size() + graph_.two_way(v).size() > kMostKnown) return false;
  state_[v] = kKept;
  known_.push_back(v);
  for (const Vertex u : graph_.two_way(v)) {
    if (state_[u] == kUnknown) known_.push_back(u);
    state_[u] = kHeld;
  }
  return budget_.spend(known_.size());
}

/// Looks at one side of u. If just one vertex there is unknown, that becomes `next`.
bool Confinement::can_replace(Vertex u, const NeighbourList& one_way, Vertex& next) {
  if (graph_.two_way(u).size() + one_way.size() > known_.size()) return false;
  std::size_t kept = 0;
  Vertex unknown = kNoVertex;
  for (const NeighbourList* list : {&graph_.two_way(u), &one_way}) {
    for (const Vertex w : *list) {
      if (state_[w] == kKept && (++kept > 1 || (!costs_.empty() && costs_[w] > costs_[u])))
        return false;
      if (state_[w] == kUnknown && std::exchange(unknown, w) != kNoVertex) return false;
    }
  }
  if (next == kNoVertex || unknown == kNoVertex) exchanges_.back() = u;
  if (next == kNoVertex) next = unknown;
  return unknown == kNoVertex;
}

}  // namespace fvslab
