#include "tests/reference/plain_sa_fvsp.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace fvslab::reference {
namespace {

std::vector<std::uint64_t> nonuniform_weights(const Digraph& graph) {
  const auto h = [&](Vertex v) {
    const auto in = static_cast<double>(graph.predecessors(v).size());
    const auto out = static_cast<double>(graph.successors(v).size());
    return in + out - 0.3 * std::abs(in - out);
  };
  std::vector<Vertex> ranked(graph.vertex_count());
  std::iota(ranked.begin(), ranked.end(), 0);
  std::ranges::stable_sort(ranked, [&](Vertex a, Vertex b) { return h(a) > h(b); });
  std::vector<std::uint64_t> weights(ranked.size());
  for (Vertex k = 0; k < ranked.size(); ++k) {
    weights[ranked[k]] = static_cast<std::uint64_t>(std::ceil(k / 5.0)) + 1;
  }
  return weights;
}

class PlainSearch {
 public:
  PlainSearch(const Digraph& graph, const PlainSaSettings& settings, Random random)
      : graph_(graph),
        settings_(settings),
        random_(random),
        weights_(nonuniform_weights(graph)),
        position_(graph.vertex_count(), kUnnumbered) {
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      if (!graph.has_loop(v)) candidates_.push_back(v);
    }
  }

  PlainResult run() {
    PlainResult result{unnumbered()};
    double temperature = 0.6;
    for (int fails = 0; fails < settings_.max_fail; temperature *= 0.99) {
      ++fails;
      for (Vertex moves = 0; moves < 5 * graph_.vertex_count();) {
        if (candidates_.empty() || ++result.steps >= settings_.most_trials) return result;
        if (!try_move(temperature)) continue;
        ++moves;
        if (graph_.vertex_count() - sequence_.size() < result.best.size()) {
          result.best = unnumbered();
          fails = 0;
        }
      }
    }
    return result;
  }

 private:
  static constexpr int kUnnumbered = -1;

  std::vector<Vertex> unnumbered() const {
    std::vector<Vertex> vertices;
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      if (position_[v] == kUnnumbered) vertices.push_back(v);
    }
    return vertices;
  }

  /// A vertex, and whether it goes after its predecessors.
  std::pair<Vertex, bool> draw() {
    if (!settings_.nonuniform) {
      const std::size_t index = random_.below(2 * candidates_.size());
      return {candidates_[index / 2], index % 2 == 0};
    }
    std::uint64_t total = 0;
    for (const Vertex v : candidates_) total += 2 * weights_[v];
    std::uint64_t point = random_.below(total);
    for (Vertex v = 0;; ++v) {
      if (position_[v] != kUnnumbered || graph_.has_loop(v)) continue;
      if (point < 2 * weights_[v]) return {v, point % 2 == 0};
      point -= 2 * weights_[v];
    }
  }

  int place_for(Vertex v, bool after_predecessors) const {
    int place = after_predecessors ? 0 : static_cast<int>(sequence_.size());
    for (const Vertex u : after_predecessors ? graph_.predecessors(v) : graph_.successors(v)) {
      if (position_[u] == kUnnumbered) continue;
      place =
          after_predecessors ? std::max(place, position_[u] + 1) : std::min(place, position_[u]);
    }
    return place;
  }

  bool try_move(double temperature) {
    const auto [v, after_predecessors] = draw();
    const int place = place_for(v, after_predecessors);
    std::vector<Vertex> conflicts;
    for (const Vertex u : graph_.predecessors(v)) {
      if (position_[u] >= place) conflicts.push_back(u);
    }
    for (const Vertex u : graph_.successors(v)) {
      if (position_[u] != kUnnumbered && position_[u] < place) conflicts.push_back(u);
    }
    const double delta = static_cast<double>(conflicts.size()) - 1;
    const double chance = random_.uniform();
    if (!settings_.accept_all && delta > 0 && std::exp(-delta / temperature) < chance) return false;

    *std::ranges::find(candidates_, v) = candidates_.back();
    candidates_.pop_back();
    sequence_.insert(sequence_.begin() + place, v);
    for (const Vertex u : conflicts) {
      std::erase(sequence_, u);
      position_[u] = kUnnumbered;
      candidates_.push_back(u);
    }
    for (std::size_t i = 0; i < sequence_.size(); ++i)
      position_[sequence_[i]] = static_cast<int>(i);
    return true;
  }

  const Digraph& graph_;
  PlainSaSettings settings_;
  Random random_;
  std::vector<std::uint64_t> weights_;
  std::vector<int> position_;
  std::vector<Vertex> sequence_;
  std::vector<Vertex> candidates_;
};

}  // namespace

PlainResult plain_sa_fvsp(const Digraph& graph, const PlainSaSettings& settings, Random random) {
  return PlainSearch(graph, settings, random).run();
}

}  // namespace fvslab::reference
