#include "solvers/flagship/elite.hpp"

#include <algorithm>
#include <utility>

namespace fvslab::flagship {

Elite::Elite(const Task& task, const SplitArcs& arcs)
    : task_(task),
      two_way_(arcs.two_way),
      kept_(arcs.one_way, task.budget),
      reached_from_(task.graph.vertex_count(), kNoVertex) {}

void Elite::adopt_if_better(const Incumbent& other) {
  if (other.best_size() >= task_.incumbent.best_size()) return;
  task_.incumbent.offer(other.best());
  kept_is_stale_ = true;
}

/// Brings `kept_` up to date with the incumbent.
void Elite::follow_incumbent() {
  constexpr Vertex kVerticesForEachChange = 64;
  const Vertex vertex_count = task_.graph.vertex_count();
  std::vector<bool> kept(vertex_count);
  std::vector<Vertex> changed;
  for (Vertex v = 0; v < vertex_count; ++v) {
    kept[v] = !task_.incumbent.contains(v);
    if (kept[v] != kept_.contains(v)) changed.push_back(v);
  }
  if (changed.size() > vertex_count / kVerticesForEachChange) return kept_.assign(kept);
  for (const Vertex v : changed) {
    if (!kept[v]) kept_.erase(v);
  }
  for (const Vertex v : changed) {
    if (kept[v] && task_.budget.spend()) kept_.insert_harmless(v);
  }
}

void Elite::absorb(const Incumbent& other) {
  constexpr int kMostAttempts = 4;
  const Vertex vertex_count = task_.graph.vertex_count();
  if (std::exchange(kept_is_stale_, false)) follow_incumbent();
  other_ = &other;
  mate_.assign(vertex_count, kNoVertex);
  learnt_.assign(vertex_count, kNoVertex);
  if (!task_.budget.spend(1 + vertex_count / 8)) return;
  for (Vertex v = 0; v < vertex_count; ++v) {
    if (other.contains(v) || !task_.incumbent.contains(v)) continue;
    if (!task_.budget.spend()) return;
    for (int attempt = 0; attempt < kMostAttempts && grow_tree(v) && !exchange();) ++attempt;
  }
}

/// True if the guests that `root` reaches outnumber their hosts. Otherwise it has matched `root`.
bool Elite::grow_tree(Vertex root) {
  for (const Vertex host : hosts_) reached_from_[host] = kNoVertex;
  hosts_.clear();
  guests_.assign(1, root);
  for (std::size_t i = 0; i < guests_.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows
    const Vertex guest = guests_[i];
    if (!task_.budget.spend(1 + two_way_.successors(guest).size())) return false;
    if (learnt_[guest] != kNoVertex && finds_free_host(guest, learnt_[guest])) return false;
    for (const Vertex partner : two_way_.successors(guest)) {
      if (finds_free_host(guest, partner)) return false;
    }
  }
  return true;
}

/// Follows one conflict. A host with a mate extends the tree; one without extends the matching.
bool Elite::finds_free_host(Vertex guest, Vertex host) {
  if (!is_host(host) || reached_from_[host] != kNoVertex) return false;
  reached_from_[host] = guest;
  hosts_.push_back(host);
  if (mate_[host] != kNoVertex) {
    guests_.push_back(mate_[host]);
    return false;
  }
  augment(host);
  return true;
}

void Elite::augment(Vertex host) {
  while (host != kNoVertex) {
    const Vertex guest = reached_from_[host];
    mate_[host] = guest;
    host = std::exchange(mate_[guest], host);
  }
}

/// Exchanges the tree's hosts for its guests, unless that closes a cycle.
bool Elite::exchange() {
  for (const Vertex host : hosts_) kept_.erase(host);
  std::size_t inserted = 0;
  for (cycle_.clear(); inserted < guests_.size(); ++inserted) {
    if (kept_.find_cycle(guests_[inserted], cycle_)) break;
    kept_.insert_searched(guests_[inserted]);
  }
  if (inserted == guests_.size()) {
    for (const Vertex host : hosts_) task_.incumbent.add(host);
    for (const Vertex guest : guests_) task_.incumbent.remove(guest);
    return task_.incumbent.commit();
  }
  learn_conflict(guests_[inserted]);
  while (inserted > 0) kept_.erase(guests_[--inserted]);
  for (const Vertex host : hosts_) kept_.insert_harmless(host);
  return false;
}

void Elite::learn_conflict(Vertex guest) {
  std::erase_if(cycle_, [&](Vertex v) { return !is_host(v); });
  if (!cycle_.empty()) learnt_[guest] = cycle_[task_.random.below(cycle_.size())];
}

}  // namespace fvslab::flagship
