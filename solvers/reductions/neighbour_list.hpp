#pragma once

#include <algorithm>
#include <forward_list>
#include <memory_resource>
#include <set>
#include <span>
#include <vector>

#include "graph/digraph.hpp"

namespace fvslab {

using Vertices = std::span<const Vertex>;

/// A sorted set of vertices. A short one is edited in place. A long one notes its edits and makes
/// them when it is next read through, so that changing the neighbours of a hub one by one is not
/// quadratic. size() and contains() never read it through.
class NeighbourList {
  struct Long {
    std::vector<Vertex> sorted;
    std::set<Vertex> flipped;  ///< Inserted or erased since `sorted` was made.

    void flip(Vertex v);
    const Vertex* settled();
  };

 public:
  /// Owns the memory of many lists. It reuses none, and frees millions of short lists in one go.
  struct Storage {
    std::pmr::monotonic_buffer_resource arena;
    std::forward_list<Long> long_lists;
  };

  NeighbourList() = default;
  NeighbourList(Vertices sorted, Storage& storage);

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  bool contains(Vertex v) const {
    if (!is_long()) return std::binary_search(items(), items() + size_, v);
    return std::ranges::binary_search(as_long().sorted, v) != as_long().flipped.contains(v);
  }

  /// An edit invalidates these.
  const Vertex* begin() const { return is_long() ? as_long().settled() : items(); }
  const Vertex* end() const { return begin() + size_; }
  Vertex operator[](std::size_t index) const { return begin()[index]; }

  void prefetch() const { __builtin_prefetch(data_); }

  void insert(Vertex v, Storage& storage);
  void erase(Vertex v);

 private:
  static constexpr Vertex kLongestShort = 4096;

  bool is_long() const { return capacity_ > kLongestShort; }
  Vertex* items() const { return static_cast<Vertex*>(data_); }
  Long& as_long() const { return *static_cast<Long*>(data_); }
  void move_to(Vertices sorted, std::size_t capacity, Storage& storage);

  void* data_ = nullptr;  ///< The items of a short list, or a Long.
  Vertex size_ = 0;
  Vertex capacity_ = 0;
};

}  // namespace fvslab
