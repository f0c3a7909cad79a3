#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "graph/digraph.hpp"

namespace fvslab {

/// A sequence of distinct vertices that compares two positions in constant time.
///
/// Each member has a label, and labels rise along the sequence. A new member takes the middle of
/// the gap between its neighbours. When there is no gap, a stretch around it is spread out, at an
/// amortised cost of O(log n) (Bender, Cole, Demaine, Farach-Colton and Zito, 2002).
class VertexOrder {
 public:
  using Label = std::uint64_t;
  static constexpr Label kAbsent = 0;
  static constexpr Label kEnd = Label{1} << 62;  ///< Above every member's label.

  explicit VertexOrder(Vertex vertex_count);

  /// Stands for the place before the first member and the place after the last.
  Vertex edge() const { return static_cast<Vertex>(links_.size() - 1); }

  bool contains(Vertex v) const { return labels_[v] != kAbsent; }
  Label label(Vertex v) const { return labels_[v]; }
  Vertex next(Vertex v) const { return links_[v].next; }
  Vertex previous(Vertex v) const { return links_[v].previous; }

  /// The member among `vertices` that comes last, or edge() if there is none.
  Vertex last_of(std::span<const Vertex> vertices) const {
    return last_of(vertices, [this](Vertex v) { return labels_[v]; });
  }

  /// The same, where `label_of` may pass members off as absent.
  template <typename LabelOf>
  Vertex last_of(std::span<const Vertex> vertices, LabelOf label_of) const {
    Vertex last = edge();
    Label highest = kAbsent;
    for (const Vertex v : vertices) {
      const Label l = label_of(v);
      last = l > highest ? v : last;
      highest = l > highest ? l : highest;
    }
    return last;
  }

  /// The member among `vertices` that comes first, or edge() if there is none.
  Vertex first_of(std::span<const Vertex> vertices) const {
    return first_of(vertices, [this](Vertex v) { return labels_[v]; });
  }

  template <typename LabelOf>
  Vertex first_of(std::span<const Vertex> vertices, LabelOf label_of) const {
    Vertex first = edge();
    Label lowest = kEnd;
    for (const Vertex v : vertices) {
      const Label l = label_of(v) - 1;  // Wraps kAbsent round to the top, which saves a branch.
      first = l < lowest ? v : first;
      lowest = l < lowest ? l : lowest;
    }
    return first;
  }

  void insert_after(Vertex anchor, Vertex v) {
    // Many vertices go to an end of the sequence, and halving would soon use up the room there.
    constexpr Label kStepAtAnEnd = Label{1} << 28;
    const Label half = gap_after(anchor) / 2;
    const Label step = std::min(half, kStepAtAnEnd);
    const bool is_first = anchor == edge();
    const bool is_last = next(anchor) == edge();
    link_after(anchor, v, is_first == is_last ? half : is_last ? step : 2 * half - step);
  }

  /// Inserts a run of vertices, evenly spaced.
  void insert_all_after(Vertex anchor, std::span<const Vertex> vertices) {
    for (std::size_t left = vertices.size(); const Vertex v : vertices) {
      link_after(anchor, v, gap_after(anchor) / (left-- + 1));
      anchor = v;
    }
  }

  void insert_before(Vertex anchor, Vertex v) { insert_after(previous(anchor), v); }

  void erase(Vertex v) {
    links_[previous(v)].next = next(v);
    links_[next(v)].previous = previous(v);
    labels_[v] = kAbsent;
  }

  /// Replaces the whole sequence.
  void assign(std::span<const Vertex> vertices);

  std::vector<Vertex> sequence() const;

 private:
  struct Links {
    Vertex previous;
    Vertex next;
  };

  Label gap_after(Vertex v) const {
    return (next(v) == edge() ? kEnd : labels_[next(v)]) - labels_[v];
  }

  void link_after(Vertex anchor, Vertex v, Label distance) {
    const Vertex following = next(anchor);
    links_[v] = {anchor, following};
    links_[anchor].next = v;
    links_[following].previous = v;
    labels_[v] = labels_[anchor] + distance;
    if (distance == 0) spread_around(v);
  }

  void spread_around(Vertex v);

  std::vector<Label> labels_;
  std::vector<Links> links_;
};

}  // namespace fvslab
