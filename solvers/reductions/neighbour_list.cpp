#include "solvers/reductions/neighbour_list.hpp"

namespace fvslab {

void NeighbourList::Long::flip(Vertex v) {
  if (flipped.erase(v) == 0) flipped.insert(v);
}

const Vertex* NeighbourList::Long::settled() {
  if (!flipped.empty()) {
    std::vector<Vertex> edited;
    std::ranges::set_symmetric_difference(sorted, flipped, std::back_inserter(edited));
    sorted.swap(edited);
    flipped.clear();
  }
  return sorted.data();
}

NeighbourList::NeighbourList(Vertices sorted, Storage& storage)
    : size_(static_cast<Vertex>(sorted.size())) {
  if (!sorted.empty()) move_to(sorted, sorted.size(), storage);
}

void NeighbourList::move_to(Vertices sorted, std::size_t capacity, Storage& storage) {
  capacity_ = static_cast<Vertex>(capacity);
  if (is_long()) {
    data_ = &storage.long_lists.emplace_front();
    as_long().sorted.assign(sorted.begin(), sorted.end());
  } else {
    data_ = storage.arena.allocate(capacity * sizeof(Vertex), alignof(Vertex));
    std::ranges::copy(sorted, items());
  }
}

void NeighbourList::insert(Vertex v, Storage& storage) {
  if (!is_long() && size_ == capacity_) move_to(*this, 2 * size() + 2, storage);
  ++size_;
  if (is_long()) return as_long().flip(v);
  Vertex* last = items() + size_ - 1;
  Vertex* place = std::lower_bound(items(), last, v);
  std::copy_backward(place, last, last + 1);
  *place = v;
}

void NeighbourList::erase(Vertex v) {
  --size_;
  if (is_long()) return as_long().flip(v);
  Vertex* place = std::lower_bound(items(), items() + size_, v);
  std::copy(place + 1, items() + size_ + 1, place);
}

}  // namespace fvslab
