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

Incumbent::Incumbent(Incumbent& whole, std::span<const Vertex> in_whole)
    : Incumbent(static_cast<Vertex>(in_whole.size())) {
  index_in_whole_ = static_cast<std::uint32_t>(whole.parts_.size());
  whole.parts_.push_back(this);  // If it throws, the destructor runs, and must find no whole.
  whole_ = &whole;
  in_whole_ = in_whole;
}

Incumbent::~Incumbent() {
  if (whole_ == nullptr) return;
  Incumbent* last = whole_->parts_.back();
  whole_->parts_[index_in_whole_] = last;
  last->index_in_whole_ = index_in_whole_;
  whole_->parts_.pop_back();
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
  lower_bound_ =
      std::max(lower_bound_, static_cast<Vertex>(std::min<std::size_t>(size, kNoVertex)));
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
  vertices.reserve(best_size_);
  for (Vertex v = 0; v < state_.size(); ++v) {
    if ((state_[v] & kBest) != 0) vertices.push_back(v);
  }
  return vertices;
}

std::size_t Incumbent::working_size() const {
  std::size_t total = size_;
  for (std::vector<Incumbent*> open = parts_; !open.empty();) {
    const Incumbent& part = *open.back();
    open.pop_back();
    total = total + part.size_ - part.best_size_;
    open.insert(open.end(), part.parts_.begin(), part.parts_.end());
  }
  return total;
}

}  // namespace fvslab
