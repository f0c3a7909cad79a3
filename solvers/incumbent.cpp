#include "solvers/incumbent.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace fvslab {

Incumbent::Incumbent(Vertex vertex_count, Listener on_improvement)
    : state_(vertex_count, kCurrent | kBest),
      size_(vertex_count),
      best_size_(vertex_count),
      on_improvement_(std::move(on_improvement)) {}

template <typename CostOf>
void Incumbent::take_costs(CostOf cost_of) {
  costs_ = std::make_unique<Cost[]>(state_.size());  // NOLINT(*-c-arrays)
  for (Vertex v = 0; v < state_.size(); ++v) {
    costs_[v] = cost_of(v);
    if (costs_[v] == kMustStay) state_[v] = 0;
  }
  size_ = best_size_ = total_cost(costs());
}

Incumbent::Incumbent(Vertex vertex_count, std::span<const Cost> costs, Listener on_improvement)
    : Incumbent(vertex_count, std::move(on_improvement)) {
  if (!costs.empty()) take_costs([&](Vertex v) { return costs[v]; });
}

Incumbent::Incumbent(Incumbent& whole, std::span<const Vertex> in_whole,
                     std::span<const Cost> costs)
    : Incumbent(static_cast<Vertex>(in_whole.size()), costs) {
  if (costs.empty() && whole.costs_) take_costs([&](Vertex v) { return whole.cost(in_whole[v]); });
  whole_ = &whole;
  in_whole_ = in_whole.data();
  link_ = &whole.first_part_;
  next_part_ = std::exchange(whole.first_part_, this);
  if (next_part_ != nullptr) next_part_->link_ = &next_part_;
}

// Not a default argument: built plugins name this symbol.
Incumbent::Incumbent(Incumbent& whole, std::span<const Vertex> in_whole)
    : Incumbent(whole, in_whole, {}) {}

Incumbent::~Incumbent() {
  if (link_ != nullptr) *link_ = next_part_;
  if (next_part_ != nullptr) next_part_->link_ = link_;
}

bool Incumbent::offer(std::span<const Vertex> solution) {
  std::vector<bool> offered(state_.size());
  for (const Vertex v : solution) {
    if (v >= offered.size()) throw std::out_of_range("a solution names a vertex outside the graph");
    offered[v] = true;
  }
  for (Vertex v = 0; v < offered.size(); ++v) set(v, offered[v]);
  return commit();
}

void Incumbent::prove_at_least(std::size_t size) {
  // A bound that is too large for any graph must stay too large, so that the harness sees it.
  const Cost bound =
      std::max<Cost>(lower_bound(), std::min<Cost>(size, costs_ ? kMostTotalCost + 1 : kNoVertex));
  bound_high_ = static_cast<std::uint32_t>(bound >> 32);
  bound_low_ = static_cast<std::uint32_t>(bound);
}

void Incumbent::keep_current() {
  for (Incumbent* level = this; level != nullptr && level->size_ < level->best_size_;
       level = level->whole_) {
    for (const Vertex v : level->changed_) {
      const bool in_set = level->contains(v);
      level->state_[v] = in_set ? kCurrent | kBest : 0;
      if (level->whole_ != nullptr) level->whole_->set(level->in_whole_[v], in_set);
    }
    level->best_size_ = level->size_;
    if (level->on_improvement_) level->on_improvement_(level->best_size_);
    level->changed_.clear();
  }
}

std::vector<Vertex> Incumbent::best() const {
  std::vector<Vertex> vertices;
  if (!costs_) vertices.reserve(best_size_);
  for (Vertex v = 0; v < state_.size(); ++v) {
    if ((state_[v] & kBest) != 0) vertices.push_back(v);
  }
  return vertices;
}

// NOLINTNEXTLINE(misc-no-recursion): parts nest only as deep as solvers call each other.
std::size_t Incumbent::working_size() const {
  std::size_t total = size_;
  for (const Incumbent* part = first_part_; part != nullptr; part = part->next_part_)
    total = total + part->working_size() - part->best_size_;
  return total;
}

}  // namespace fvslab
