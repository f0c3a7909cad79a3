#include "solvers/russo2022/insertion_scan.hpp"

#include <algorithm>

namespace fvslab::russo2022 {
namespace {

/// Beyond every member: after all as a successor, before all as a predecessor.
constexpr VertexOrder::Label kNoKey = ~VertexOrder::kAbsent;

}  // namespace

InsertionScan::InsertionScan(const Digraph& graph) : starts_{0} {
  neighbours_.reserve(2 * graph.arc_count());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const auto list : {graph.successors(v), graph.predecessors(v)}) {
      neighbours_.insert(neighbours_.end(), list.begin(), list.end());
      starts_.push_back(neighbours_.size());
    }
  }
}

inline void InsertionScan::Side::reset(Vertex* begin, const Vertex* end, std::size_t c) {
  list = begin;
  size = end - begin;
  count = 0;
  if (keys.size() <= c) keys.resize(c + 1);
  for (std::size_t i = 0; i <= c; ++i) keys[i] = kNoKey;
}

/// One step of an insertion sort that keeps c + 1 entries. True if the neighbour is among them.
inline bool InsertionScan::Side::meet(std::size_t index, VertexOrder::Label key, std::size_t c) {
  if (key >= keys[c]) return false;
  const Vertex neighbour = list[index];
  std::size_t place = count > c ? c : count++;
  list[index] = list[place];
  for (; place > 0 && keys[place - 1] > key; --place) {
    keys[place] = keys[place - 1];
    list[place] = list[place - 1];
  }
  keys[place] = key;
  list[place] = neighbour;
  return true;
}

std::optional<Insertion> InsertionScan::best_place(const VertexOrder& order, Vertex v,
                                                   std::size_t c, std::uint32_t tie) {
  const std::size_t* starts = &starts_[2 * std::size_t{v}];
  out_.reset(neighbours_.data() + starts[0], neighbours_.data() + starts[1], c);
  in_.reset(neighbours_.data() + starts[1], neighbours_.data() + starts[2], c);

  std::size_t a = 0;
  std::size_t b = c;
  for (std::size_t index = 0; index < std::max(out_.size, in_.size); ++index) {
    bool narrowed = false;
    if (index < out_.size) {
      const VertexOrder::Label label = order.label(out_.list[index]);
      narrowed = out_.meet(index, label == VertexOrder::kAbsent ? kNoKey : label, c);
    }
    if (index < in_.size && in_.meet(index, ~order.label(in_.list[index]), c)) narrowed = true;
    if (!narrowed) continue;
    while (!fits(a, c - a)) {
      if (++a > b) return std::nullopt;
    }
    while (!fits(b, c - b)) --b;
  }
  return cheapest_gap(order, tie);
}

/// After a scan that has left a gap.
inline Insertion InsertionScan::cheapest_gap(const VertexOrder& order, std::uint32_t tie) const {
  for (std::size_t total = 0;; ++total) {
    std::uint32_t places = 0;
    for (std::size_t i = 0; i <= total; ++i) places += fits(i, total - i) ? 1 : 0;
    if (places == 0) continue;
    std::size_t i = 0;
    for (std::uint32_t skip = places == 1 ? 0 : tie % places; !fits(i, total - i) || skip-- > 0;)
      ++i;
    const std::size_t j = total - i;
    return Insertion{j < in_.count ? in_.list[j] : order.edge(), {out_.list, i}, {in_.list, j}};
  }
}

}  // namespace fvslab::russo2022
