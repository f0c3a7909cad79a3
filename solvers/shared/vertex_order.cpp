#include "solvers/shared/vertex_order.hpp"

#include <algorithm>

namespace fvslab {

VertexOrder::VertexOrder(Vertex vertex_count)
    : labels_(std::size_t{vertex_count} + 1, kAbsent),
      links_(std::size_t{vertex_count} + 1, {vertex_count, vertex_count}) {}

void VertexOrder::assign(std::span<const Vertex> vertices) {
  std::ranges::fill(labels_, kAbsent);
  // A quarter of the labels stays free at each end.
  const Label gap = kEnd / 2 / (vertices.size() + 1);
  Label label = kEnd / 4;
  Vertex last = edge();
  for (const Vertex v : vertices) {
    labels_[v] = label += gap;
    links_[last].next = v;
    links_[v].previous = last;
    last = v;
  }
  links_[last].next = edge();
  links_[edge()].previous = last;
}

std::vector<Vertex> VertexOrder::sequence() const {
  std::vector<Vertex> vertices;
  for (Vertex v = next(edge()); v != edge(); v = next(v)) vertices.push_back(v);
  return vertices;
}

// Doubles an aligned range of labels around v until it is sparse enough, then spaces its members
// evenly. Wider ranges must be sparser, which is what bounds the amortised cost.
void VertexOrder::spread_around(Vertex v) {
  constexpr double kCapacityGrowth = 1.45;  // 1.45^62 exceeds the most vertices there can be.
  Vertex first = v;
  Vertex last = v;
  Label members = 1;
  double capacity = 1;
  for (Label width = 2;; width *= 2) {
    capacity *= kCapacityGrowth;
    const Label base = labels_[v] & ~(width - 1);
    for (; previous(first) != edge() && labels_[previous(first)] >= base; ++members) {
      first = previous(first);
    }
    for (; next(last) != edge() && labels_[next(last)] < base + width; ++members) {
      last = next(last);
    }
    if (static_cast<double>(members + 1) > capacity) continue;
    const Label gap = width / (members + 1);
    for (Label rank = 1; rank <= members; ++rank, first = next(first)) {
      labels_[first] = base + rank * gap;
    }
    return;
  }
}

}  // namespace fvslab
