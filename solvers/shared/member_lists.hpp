#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "graph/digraph.hpp"

namespace fvslab {

/// For each vertex, some of its neighbours in one direction, in no order. A search among a few
/// members of a dense graph reads these in place of the whole adjacency lists.
class MemberLists {
 public:
  /// `all_of(v)` gives the neighbours that v may ever list.
  template <typename AllOf>
  MemberLists(Vertex vertex_count, AllOf all_of) : lists_(vertex_count) {
    std::uint32_t total = 0;
    for (Vertex v = 0; v < vertex_count; ++v) {
      lists_[v].start = total;
      total += static_cast<std::uint32_t>(all_of(v).size());
    }
    items_.resize(total);
  }

  std::span<const Vertex> of(Vertex v) const {
    return {items_.data() + lists_[v].start, lists_[v].size};
  }

  /// Makes v's list those of `all` that pass `keep`.
  template <typename Keep>
  void assign(Vertex v, std::span<const Vertex> all, Keep keep) {
    Vertex* items = items_.data() + lists_[v].start;
    std::uint32_t size = 0;
    for (const Vertex u : all) {
      items[size] = u;
      size += static_cast<std::uint32_t>(keep(u));
    }
    lists_[v].size = size;
  }

  void add(Vertex v, Vertex neighbour) { items_[lists_[v].start + lists_[v].size++] = neighbour; }

  void remove(Vertex v, Vertex neighbour) {
    Vertex* items = items_.data() + lists_[v].start;
    const std::uint32_t last = --lists_[v].size;
    *std::find(items, items + last, neighbour) = items[last];
  }

 private:
  struct List {
    std::uint32_t start = 0;
    std::uint32_t size = 0;
  };

  std::vector<List> lists_;
  std::vector<Vertex> items_;
};

}  // namespace fvslab
