#include "solvers/flagship/regions.hpp"

#include <numeric>
#include <utility>

namespace fvslab::flagship {
namespace {

/// The search in a ball of this size stays in the cache.
constexpr Vertex kBallVertices = 2500;

}  // namespace

Regions::Regions(const Task& task) : task_(task), last_ball_of_(task.graph.vertex_count()) {}

std::optional<Regions> Regions::if_suited(const Task& task) {
  constexpr int kSamples = 4;
  if (task.graph.vertex_count() < 6 * kBallVertices) return std::nullopt;
  Regions regions(task);
  std::size_t arcs = 0;
  std::size_t inside = 0;
  for (int sample = 0; sample < kSamples; ++sample) {
    for (const Vertex v : regions.next()) {
      for (const Vertex head : task.graph.successors(v))
        inside += regions.last_ball_of_[head] == regions.balls_ ? 1 : 0;
      arcs += task.graph.successors(v).size();
    }
  }
  if (4 * inside < 3 * arcs) return std::nullopt;
  return regions;
}

std::span<const Vertex> Regions::next() {
  while (!centres_.empty() && last_ball_of_[centres_.back()] > balls_before_cover_)
    centres_.pop_back();
  if (centres_.empty()) {
    centres_.resize(task_.graph.vertex_count());
    std::iota(centres_.begin(), centres_.end(), 0);
    task_.random.shuffle(centres_);
    balls_before_cover_ = balls_;
  }
  ball_.assign(1, centres_.back());
  last_ball_of_[ball_[0]] = ++balls_;
  for (std::size_t i = 0; i < ball_.size() && ball_.size() < kBallVertices; ++i) {
    for (const Vertex v : task_.graph.successors(ball_[i])) {
      if (std::exchange(last_ball_of_[v], balls_) != balls_) ball_.push_back(v);
    }
  }
  task_.budget.spend(ball_.size());
  return ball_;
}

}  // namespace fvslab::flagship
