#pragma once

#include <vector>

#include "graph/digraph.hpp"

namespace fvslab::flagship {

/// Vertices by a key that may change, the lowest first.
class VertexHeap {
 public:
  explicit VertexHeap(Vertex vertex_count) : place_(vertex_count) {}

  bool empty() const { return entries_.empty(); }
  Vertex top() const { return entries_[0].vertex; }

  void insert(Vertex v, std::uint64_t key) {
    entries_.emplace_back();
    rise(entries_.size() - 1, {key, v});
  }

  void lower(Vertex v, std::uint64_t key) { rise(place_[v], {key, v}); }
  void raise_top(std::uint64_t key) { sink({key, top()}); }
  void clear() { entries_.clear(); }

  void pop() {
    const Entry last = entries_.back();
    entries_.pop_back();
    if (!empty()) sink(last);
  }

 private:
  struct Entry {
    std::uint64_t key;
    Vertex vertex;
  };

  void put(std::size_t place, Entry entry) {
    entries_[place] = entry;
    place_[entry.vertex] = static_cast<Vertex>(place);
  }

  void rise(std::size_t place, Entry entry) {
    for (; place > 0 && entry.key < entries_[(place - 1) / 2].key; place = (place - 1) / 2) {
      put(place, entries_[(place - 1) / 2]);
    }
    put(place, entry);
  }

  void sink(Entry entry) {
    std::size_t place = 0;
    for (std::size_t child = 1; child < entries_.size(); child = 2 * place + 1) {
      if (child + 1 < entries_.size())
        child += entries_[child + 1].key < entries_[child].key ? 1 : 0;
      if (entry.key <= entries_[child].key) break;
      put(place, entries_[child]);
      place = child;
    }
    put(place, entry);
  }

  std::vector<Entry> entries_;
  std::vector<Vertex> place_;
};

}  // namespace fvslab::flagship
