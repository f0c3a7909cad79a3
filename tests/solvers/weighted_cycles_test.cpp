#include "solvers/flagship/weighted_cycles.hpp"

#include <numeric>

#include "solvers/shared/subgraph.hpp"
#include "tests/helpers/testing.hpp"

namespace fvslab {
namespace {

using flagship::WeightedCycles;

constexpr WeightedCycles::FirstWeights kFirstWeights{1000, 300};

/// WeightedCycles beside a plain list of its cycles, from which all is computed anew each time.
class Recomputed {
 public:
  explicit Recomputed(const Digraph& graph)
      : set_(graph.vertex_count()),
        two_way_(split_arcs(graph, budget_).value().two_way),
        running_(two_way_, set_, budget_, kFirstWeights),
        listed_(graph.vertex_count()) {
    for (const auto [u, v] : two_way_.arcs()) {
      if (u < v) cycles_.push_back({{u, v}, kFirstWeights.pair});
    }
    for (Vertex v = 0; v < graph.vertex_count(); ++v) list(v);
  }

  void take_a_step(Random& random) {
    switch (random.below(5U)) {
      case 0:
        return learn_among_kept(random);
      case 1:
        return raise_open_weights();
      case 2:
        return cut_an_open_cycle(random);
      case 3:
        return take_any(random);
      default:
        return release_cheapest();
    }
  }

  void check() const {
    for (Vertex v = 0; v < listed_.size(); ++v) ASSERT_EQ(running_.score(v), score(v)) << v;
    ASSERT_EQ(running_.open_count(),
              std::ranges::count_if(cycles_, [&](const Cycle& c) { return is_open(c); }));
  }

 private:
  struct Cycle {
    std::vector<Vertex> members;
    std::uint32_t weight;
  };

  bool is_open(const Cycle& cycle, Vertex but_for = kNoVertex) const {
    return std::ranges::none_of(cycle.members,
                                [&](Vertex v) { return v != but_for && set_.contains(v); });
  }

  std::uint32_t score(Vertex v) const {
    std::uint32_t sum = 0;
    for (const Cycle& cycle : cycles_) {
      if (std::ranges::count(cycle.members, v) != 0 && is_open(cycle, v)) sum += cycle.weight;
    }
    return sum;
  }

  void list(Vertex v) {
    running_.list(v);
    listed_[v] = true;
  }

  void learn_among_kept(Random& random) {
    std::vector<Vertex> kept(listed_.size());
    std::iota(kept.begin(), kept.end(), 0);
    std::erase_if(kept, [&](Vertex v) { return set_.contains(v); });
    if (kept.size() < 3) return;
    random.shuffle(kept);
    kept.resize(3 + random.below(kept.size() - 2));
    running_.learn(kept);
    cycles_.push_back({kept, kFirstWeights.cycle});
  }

  void raise_open_weights() {
    running_.raise_open_weights();
    for (Cycle& cycle : cycles_) cycle.weight += is_open(cycle) ? 1 : 0;
  }

  void cut_an_open_cycle(Random& random) {
    if (running_.open_count() == 0) return;
    const Vertex v = running_.choose_cut(random);
    ASSERT_TRUE(!set_.contains(v) && score(v) > 0);
    running_.take(v);
    list(v);
  }

  void take_any(Random& random) {
    const auto v = static_cast<Vertex>(random.below(listed_.size()));
    if (set_.contains(v)) return;
    running_.take(v);
    list(v);
  }

  void release_cheapest() {
    // Twice, or the steps that take would keep the set full.
    for (int time = 0; time < 2; ++time) {
      const Vertex cheapest = running_.pop_cheapest();
      if (cheapest == kNoVertex) {
        ASSERT_EQ(std::count(listed_.begin(), listed_.end(), true), 0);
        return;
      }
      for (Vertex v = 0; v < listed_.size(); ++v) {
        ASSERT_TRUE(!listed_[v] || score(cheapest) <= score(v)) << v;
      }
      listed_[cheapest] = false;
      running_.release(cheapest);
    }
  }

  Budget budget_;
  Incumbent set_;
  Digraph two_way_;
  WeightedCycles running_;
  std::vector<bool> listed_;
  std::vector<Cycle> cycles_;
};

TEST(WeightedCycles, RunningScoresEqualRecomputedOnes) {
  Random random(1);
  for (int trial = 0; trial < 60; ++trial) {
    Recomputed cycles(small_graph(random, 14));
    for (int step = 0; step < 150; ++step) {
      cycles.take_a_step(random);
      cycles.check();
      ASSERT_FALSE(HasFailure()) << "trial " << trial << ", step " << step;
    }
  }
}

}  // namespace
}  // namespace fvslab
