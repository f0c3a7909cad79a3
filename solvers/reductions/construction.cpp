#include "solvers/reductions/construction.hpp"

#include <queue>

#include "solvers/reductions/reducer.hpp"
#include "solvers/shared/acyclic_set.hpp"

namespace fvslab {
namespace {

/// Finds the vertex with the highest score, with ties broken at random. Scores mostly fall, so an
/// entry is corrected only when it reaches the top; a rise needs a new offer.
class Selection {
 public:
  Selection(const MutableGraph& graph, Criterion criterion, std::uint64_t key)
      : graph_(graph),
        criterion_(criterion),
        key_(key),
        offered_(graph.capacity()),
        waiting_(graph.outgrows_the_cache() ? kScoresThatWait : 0) {}

  void offer(Vertex v) {
    if (score(v) + 1 > offered_[v]) push(v);
  }

  Vertex pop_best(Budget& budget) {
    for (;; budget.spend()) {
      while (heap_.empty()) admit_next_score(budget);
      const Entry top = heap_.top();
      heap_.pop();
      if (!is_live(top.vertex, top.score)) continue;
      if (top.score == score(top.vertex)) return top.vertex;
      push(top.vertex);
    }
  }

 private:
  static constexpr std::size_t kScoresThatWait = 1024;

  struct Entry {
    std::uint64_t score;
    std::uint32_t tie;
    Vertex vertex;
    bool operator<(const Entry& other) const {
      return std::tie(score, tie, vertex) < std::tie(other.score, other.tie, other.vertex);
    }
  };

  std::uint64_t score(Vertex v) const {
    const std::uint64_t in = graph_.in(v).size();
    const std::uint64_t out = graph_.out(v).size();
    const std::uint64_t both = graph_.two_way(v).size();
    if (criterion_ == Criterion::kProduct) return (in + both) * (out + both);
    constexpr std::uint64_t kInfinity = std::uint64_t{1} << 37;
    return both * kInfinity + std::min(in * out, kInfinity - 1);
  }

  bool is_live(Vertex v, std::uint64_t listed_score) const {
    return graph_.contains(v) && listed_score + 1 == offered_[v];
  }

  void push(Vertex v) {
    offered_[v] = score(v) + 1;
    if (score(v) < waiting_.size()) return waiting_[score(v)].push_back(v);
    std::uint64_t state = key_ + v;
    heap_.push({score(v), static_cast<std::uint32_t>(split_mix(state)), v});
  }

  void admit_next_score(Budget& budget) {
    const std::vector<Vertex> listed = std::move(waiting_.back());
    waiting_.pop_back();
    for (const Vertex v : listed) {
      const bool is_admitted = is_live(v, waiting_.size()) && score(v) == waiting_.size();
      if (!is_admitted) budget.spend();
      if (is_live(v, waiting_.size())) push(v);
    }
  }

  const MutableGraph& graph_;
  Criterion criterion_;
  std::uint64_t key_;
  std::vector<std::uint64_t> offered_;  ///< One more than the score of the vertex's live entry.
  std::priority_queue<Entry> heap_;
  /// By score, the vertices that are below all in the heap. They would push it out of the cache.
  std::vector<std::vector<Vertex>> waiting_;
};

/// The vertices that the reducer has neither taken nor kept.
std::vector<Vertex> undecided(const Reducer& reducer, Vertex vertex_count) {
  std::vector<bool> decided(vertex_count);
  for (const Vertex v : reducer.taken()) decided[v] = true;
  for (const Vertex v : reducer.kept()) decided[v] = true;
  std::vector<Vertex> rest;
  for (Vertex v = 0; v < vertex_count; ++v) {
    if (!decided[v]) rest.push_back(v);
  }
  return rest;
}

}  // namespace

std::vector<Vertex> construct(const Digraph& graph, const ConstructionSettings& settings,
                              Criterion criterion, Random& random, Budget& budget) {
  Reducer reducer(graph, settings.reductions, budget);
  const MutableGraph& rest = reducer.graph();
  reducer.apply_all();

  Selection selection(rest, criterion, random.bits());
  for (Vertex v = 0; v < rest.capacity() && budget.spend(); ++v) {
    if (rest.contains(v)) selection.offer(v);
  }
  reducer.on_growth([&](Vertex v) { selection.offer(v); });

  auto arcs_at_heavy = static_cast<double>(rest.arc_count());
  while (rest.vertex_count() > 0 && budget.spend()) {
    reducer.take(selection.pop_best(budget));
    reducer.apply_light();
    if (static_cast<double>(rest.arc_count()) <= (1 - settings.heavy_after) * arcs_at_heavy) {
      reducer.apply_all();
      arcs_at_heavy = static_cast<double>(rest.arc_count());
    }
  }
  std::vector<Vertex> solution = reducer.taken();
  if (budget.exhausted()) {
    for (const Vertex v : undecided(reducer, graph.vertex_count())) solution.push_back(v);
  }
  return solution;
}

void keep_redundant(const Digraph& graph, std::vector<Vertex>& solution, Budget& budget) {
  if (budget.exhausted()) return;
  std::vector<bool> outside(graph.vertex_count(), true);
  for (const Vertex v : solution) outside[v] = false;
  AcyclicSet remainder(graph, budget);
  remainder.assign(outside);
  for (auto v = solution.rbegin(); v != solution.rend() && budget.spend(); ++v) {
    if (!graph.has_loop(*v)) remainder.try_insert(*v);
  }
  std::erase_if(solution, [&](Vertex v) { return remainder.contains(v); });
}

}  // namespace fvslab
