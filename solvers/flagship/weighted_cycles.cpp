#include "solvers/flagship/weighted_cycles.hpp"

#include <algorithm>

namespace fvslab::flagship {
namespace {

constexpr std::size_t kEntriesInAStep = 8;

}  // namespace

WeightedCycles::WeightedCycles(const Digraph& two_way, Incumbent& set, Budget& budget,
                               FirstWeights first)
    : set_(set),
      budget_(budget),
      first_(first),
      nodes_(two_way.vertex_count()),
      moved_at_(nodes_.size()),
      may_return_(nodes_.size()),
      heap_(two_way.vertex_count()),
      cycles_through_(nodes_.size()) {
  for (Vertex v = 0; v < nodes_.size(); ++v) {
    if (!budget.spend(1 + two_way.degree(v) / kEntriesInAStep)) return;
    for (const Vertex u : two_way.successors(v)) links_.push_back({u, first_.pair});
    first_link_.push_back(static_cast<std::uint32_t>(links_.size()));
  }
  // The lists are sorted, so the links to a vertex come in the order of its own.
  std::vector<std::uint32_t> next = first_link_;
  for (const Link link : links_) reverse_link_.push_back(next[link.partner]++);
}

void WeightedCycles::learn(std::span<const Vertex> cycle) {
  open_cycles_.push_back(static_cast<std::uint32_t>(cycles_.size()));
  cycles_.push_back({first_.cycle});
  for (const Vertex v : cycle) {
    members_.push_back(v);
    cycles_through_[v].push_back(open_cycles_.back());
    nodes_[v].score += first_.cycle;
    may_return_[v] = 1;
  }
  first_member_.push_back(members_.size());
}

bool WeightedCycles::is_swamped() const {
  constexpr std::size_t kLongestMean = 8;
  constexpr std::size_t kFewestToJudge = 100;
  constexpr std::size_t kMostThroughAVertex = 32;
  const std::size_t known = std::max(cycles_.size() + links_.size() / 2, kFewestToJudge);
  return members_.size() + links_.size() > kLongestMean * known ||
         members_.size() > kMostThroughAVertex * nodes_.size();
}

inline void WeightedCycles::lower_score(Vertex v, std::uint32_t weight) {
  Node& node = nodes_[v];
  node.score -= weight;
  if (node.score < node.listed_score) [[unlikely]] {
    node.listed_score = node.score;
    heap_.lower(v, key_of(v));
  }
}

void WeightedCycles::note_move(Vertex v) {
  moved_at_[v] = ++now_;
  budget_.spend(2 + (links_of(v).size() + cycles_through_[v].size()) / kEntriesInAStep);
}

void WeightedCycles::take(Vertex v) {
  set_.add(v);
  for (const Link link : links_of(v)) lower_score(link.partner, link.weight);
  std::erase_if(open_pairs_,
                [v](const OpenPair& pair) { return pair.ends[0] == v || pair.ends[1] == v; });
  for (const std::uint32_t index : cycles_through_[v]) {
    Cycle& cycle = cycles_[index];
    if (cycle.cuts == 1) lower_score(cycle.cutter, cycle.weight);
    if (cycle.cuts == 0) {
      for (const Vertex u : members_of(index)) nodes_[u].score -= u == v ? 0 : cycle.weight;
      std::erase(open_cycles_, index);
    }
    ++cycle.cuts;
    cycle.cutter ^= v;
  }
  note_move(v);
}

void WeightedCycles::release(Vertex v) {
  set_.remove(v);
  for (const Link& link : links_of(v)) {
    nodes_[link.partner].score += link.weight;
    if (!set_.contains(link.partner)) [[unlikely]] {
      may_return_[link.partner] = 1;
      open_pairs_.push_back({{v, link.partner}, static_cast<std::uint32_t>(&link - links_.data())});
    }
  }
  for (const std::uint32_t index : cycles_through_[v]) {
    Cycle& cycle = cycles_[index];
    --cycle.cuts;
    cycle.cutter ^= v;
    if (cycle.cuts == 1) nodes_[cycle.cutter].score += cycle.weight;
    if (cycle.cuts > 0) continue;
    open_cycles_.push_back(index);
    for (const Vertex u : members_of(index)) {
      nodes_[u].score += u == v ? 0 : cycle.weight;
      may_return_[u] = 1;
    }
  }
  may_return_[v] = 0;
  note_move(v);
}

void WeightedCycles::list(Vertex v) {
  nodes_[v].listed_score = nodes_[v].score;
  heap_.insert(v, key_of(v));
}

void WeightedCycles::clear_list() {
  heap_.clear();
  for (Node& node : nodes_) node.listed_score = 0;
}

Vertex WeightedCycles::pop_cheapest() {
  while (!heap_.empty()) {
    const Vertex v = heap_.top();
    Node& node = nodes_[v];
    if (node.listed_score == node.score) {
      node.listed_score = 0;
      heap_.pop();
      return v;
    }
    node.listed_score = node.score;
    heap_.raise_top(key_of(v));
  }
  return kNoVertex;
}

Vertex WeightedCycles::choose_cut(Random& random) const {
  const std::size_t drawn = random.below(open_count());
  const std::span<const Vertex> cycle = drawn < open_pairs_.size()
                                            ? open_pairs_[drawn].ends
                                            : members_of(open_cycles_[drawn - open_pairs_.size()]);
  return std::ranges::max(cycle, {}, [this](Vertex v) {
    return std::tuple(may_return_[v], nodes_[v].score, ~moved_at_[v], v);
  });
}

void WeightedCycles::raise_open_weights() {
  for (const OpenPair& pair : open_pairs_) {
    ++links_[pair.link].weight;
    ++links_[reverse_link_[pair.link]].weight;
    for (const Vertex v : pair.ends) ++nodes_[v].score;
  }
  for (const std::uint32_t index : open_cycles_) {
    ++cycles_[index].weight;
    for (const Vertex v : members_of(index)) ++nodes_[v].score;
  }
  budget_.spend(open_pairs_.size() / kEntriesInAStep + open_cycles_.size());
}

void WeightedCycles::cut_open_pairs(Incumbent& set, Random& random) const {
  for (const auto& [ends, link] : open_pairs_) {
    if (!set.contains(ends[0]) && !set.contains(ends[1])) set.add(ends[random.coin() ? 1 : 0]);
  }
}

}  // namespace fvslab::flagship
