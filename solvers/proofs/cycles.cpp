#include "solvers/proofs/cycles.hpp"

#include <set>

#include "graph/components.hpp"
#include "solvers/proofs/effort.hpp"

namespace fvslab::proofs {
namespace {

/// The weight of the value 1. Each vertex weighs one more, so that the shorter cycle wins a tie.
constexpr std::uint32_t kWhole = 1U << 28;
constexpr std::uint32_t kCovered = kWhole - kWhole / 1000;
constexpr std::uint32_t kUnreached = ~0U;

template <typename IsOut>
std::optional<Components> components_without(const Digraph& graph, IsOut is_out, Budget& budget) {
  return strong_components(
      graph.vertex_count(),
      [&](Vertex v) { return is_out(v) ? std::span<const Vertex>() : graph.successors(v); },
      [&](std::size_t steps) { return budget.spend(steps); });
}

}  // namespace

CycleFinder::CycleFinder(const Problem& problem)
    : problem_(problem),
      weight_(problem.vertex_count()),
      distance_(problem.vertex_count(), kUnreached),
      parent_(problem.vertex_count()),
      place_(problem.vertex_count(), kNoVertex) {}

void CycleFinder::skip_acyclic_vertices() {
  const auto components = components_without(
      problem_.arcs.one_way, [&](Vertex v) { return weight_[v] >= kCovered; }, problem_.budget);
  if (!components) return;
  const std::vector<Vertex> sizes = components->sizes();
  for (Vertex v = 0; v < weight_.size(); ++v) {
    if (sizes[components->of_vertex[v]] == 1) weight_[v] = kWhole;
  }
}

VertexSet CycleFinder::lightest_through(Vertex start, std::size_t most_visits) {
  const Digraph& graph = problem_.arcs.one_way;
  const auto reach = [&](Vertex v, std::uint32_t distance, Vertex from) {
    distance_[v] = distance;
    parent_[v] = from;
    reached_.push_back(v);
    heap_.push_back(std::uint64_t{distance} << 32 | v);
    std::ranges::push_heap(heap_, std::greater());
  };
  for (const Vertex v : graph.predecessors(start)) place_[v] = 0;
  VertexSet cycle;
  // Weights are on vertices, so the first path to reach one is a lightest.
  reach(start, weight_[start], kNoVertex);
  while (!heap_.empty() && reached_.size() < most_visits) {
    std::ranges::pop_heap(heap_, std::greater());
    const auto v = static_cast<Vertex>(heap_.back());
    heap_.pop_back();
    if (place_[v] == 0) {
      for (Vertex u = v; u != kNoVertex; u = parent_[u]) cycle.push_back(u);
      break;
    }
    if (!problem_.budget.spend(3 + graph.successors(v).size() / 4)) break;
    for (const Vertex head : graph.successors(v)) {
      const std::uint32_t distance = distance_[v] + weight_[head];
      if (distance < kCovered && distance_[head] == kUnreached) reach(head, distance, v);
    }
  }
  for (const Vertex v : graph.predecessors(start)) place_[v] = kNoVertex;
  for (const Vertex v : reached_) distance_[v] = kUnreached;
  reached_.clear();
  heap_.clear();
  std::ranges::reverse(cycle);
  return cycle.empty() ? cycle : without_chords(cycle);
}

/// A lightest path has no arc that skips ahead. Of those that lead back, the shortest is taken.
VertexSet CycleFinder::without_chords(const VertexSet& cycle) {
  std::size_t first = 0;
  std::size_t count = cycle.size();
  for (Vertex i = 0; i < cycle.size(); ++i) {
    const auto heads = problem_.graph.successors(cycle[i]);
    problem_.budget.spend(1 + heads.size() / 4);
    for (const Vertex head : heads) {
      if (place_[head] == kNoVertex || i - place_[head] + 1 >= count) continue;
      first = place_[head];
      count = i - first + 1;
    }
    place_[cycle[i]] = i;
  }
  for (const Vertex v : cycle) place_[v] = kNoVertex;
  const auto chordless = std::span(cycle).subspan(first, count);
  VertexSet sorted(chordless.begin(), chordless.end());
  std::ranges::sort(sorted);
  return sorted;
}

std::vector<VertexSet> CycleFinder::uncovered(std::span<const double> values,
                                              std::uint32_t overlap) {
  for (Vertex v = 0; v < weight_.size(); ++v) {
    weight_[v] = 1 + static_cast<std::uint32_t>(std::clamp(values[v], 0.0, 1.0) * kWhole);
  }
  skip_acyclic_vertices();
  VertexSet starts;
  for (Vertex v = 0; v < weight_.size(); ++v) {
    if (weight_[v] < kCovered && !problem_.must_stay(v)) starts.push_back(v);
  }
  // A search from a heavy vertex ends soon, and the later ones leave it out.
  problem_.random.shuffle(starts);
  std::ranges::stable_sort(starts, std::greater(), [&](Vertex v) { return weight_[v]; });
  std::vector<std::uint32_t> uses(weight_.size());
  std::set<VertexSet> seen;
  std::vector<VertexSet> cycles;
  for (const Vertex start : starts) {
    if (!problem_.budget.spend(8)) break;
    if (uses[start] >= overlap) continue;
    VertexSet cycle = lightest_through(start, kNoVertex);
    weight_[start] = kWhole;
    if (cycle.empty() || !seen.insert(cycle).second) continue;
    for (const Vertex v : cycle) ++uses[v];
    cycles.push_back(std::move(cycle));
  }
  std::ranges::stable_sort(cycles, {}, [&](const VertexSet& cycle) {
    double sum = 0;
    for (const Vertex v : cycle) sum += values[v] + 0.01;
    return sum;
  });
  return cycles;
}

std::vector<PackedCycle> CycleFinder::packing(const std::vector<bool>& used) {
  std::vector<Cost> left(weight_.size());
  for (Vertex v = 0; v < weight_.size(); ++v) {
    left[v] = used[v] ? 0 : problem_.cost(v);
    weight_[v] = left[v] == 0 ? kWhole : 1;
  }
  std::vector<PackedCycle> cycles;
  for (const std::size_t most_visits : {16, 64, 256}) {
    skip_acyclic_vertices();
    for (Vertex start = 0; start < weight_.size() && problem_.budget.spend(); ++start) {
      if (weight_[start] == kWhole || problem_.must_stay(start)) continue;
      PackedCycle cycle{lightest_through(start, most_visits), kMustStay};
      for (const Vertex v : cycle.vertices) cycle.amount = std::min(cycle.amount, left[v]);
      for (const Vertex v : cycle.vertices) {
        if (!problem_.must_stay(v) && (left[v] -= cycle.amount) == 0) weight_[v] = kWhole;
      }
      if (!cycle.vertices.empty()) cycles.push_back(std::move(cycle));
    }
  }
  return cycles;
}

bool offer_if_acyclic(const Problem& problem, const std::vector<bool>& taken) {
  const auto components = components_without(
      problem.graph, [&](Vertex v) { return taken[v]; }, problem.budget);
  if (!components || components->count < problem.vertex_count()) return false;
  VertexSet solution;
  for (Vertex v = 0; v < taken.size(); ++v) {
    if (taken[v]) solution.push_back(v);
  }
  if (problem.cost_of(taken) < problem.best.best_size()) problem.best.offer(solution);
  return true;
}

}  // namespace fvslab::proofs
