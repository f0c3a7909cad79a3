#include "solvers/zhang2024/threshold_search.hpp"

#include <algorithm>

#include "solvers/shared/portable_math.hpp"

namespace fvslab::zhang2024 {

ThresholdSearch::ThresholdSearch(const Task& task, SwapMoves moves, std::size_t most_taken)
    : task_(task), moves_(std::move(moves)), chance_(most_taken) {
  for (Vertex v = 0; v < task.graph.vertex_count(); ++v) {
    if (!task.graph.has_loop(v)) by_degree_.push_back(v);
  }
  std::ranges::stable_sort(by_degree_, {}, [&](Vertex v) { return task.graph.degree(v); });
}

void ThresholdSearch::construct() {
  std::vector<Vertex> shuffled = by_degree_;
  task_.random.shuffle(shuffled);
  std::vector<bool> tried(task_.graph.vertex_count());
  auto next_random = shuffled.begin();
  auto next_lowest = by_degree_.begin();
  for (std::size_t count = 0; count < shuffled.size() && task_.budget.spend(); ++count) {
    auto& next = task_.random.coin() ? next_random : next_lowest;
    while (tried[*next]) ++next;
    tried[*next] = true;
    moves_.try_keep(*next, 0, 0);
  }
}

void ThresholdSearch::set_temperature(double temperature) {
  for (std::size_t l = 1; l < chance_.size(); ++l) {
    chance_[l] = portable_exp(-static_cast<double>(l) / temperature);
  }
}

/// Lines 6 and 7: the largest l up to L with exp((1 - l) / T) > p.
std::size_t ThresholdSearch::draw_most_taken() {
  const double p = task_.random.uniform();
  std::size_t l = 1;
  while (l < chance_.size() && chance_[l] > p) ++l;
  return l;
}

void ThresholdSearch::pass(double threshold) {
  const Incumbent& solution = task_.incumbent;
  sequence_.clear();
  std::ranges::copy_if(by_degree_, std::back_inserter(sequence_),
                       [&](Vertex v) { return solution.contains(v); });
  if (task_.random.coin()) task_.random.shuffle(sequence_);
  const std::uint64_t key = task_.random.bits();
  // A pass costs a step even if it has nothing to try.
  if (!task_.budget.spend()) return;
  for (const Vertex u : sequence_) {
    if (!task_.budget.spend()) return;
    const bool at_threshold = static_cast<double>(solution.size()) >= threshold;
    moves_.try_keep(u, at_threshold ? 1 : draw_most_taken(), key + (std::uint64_t{u} << 32));
  }
}

}  // namespace fvslab::zhang2024
