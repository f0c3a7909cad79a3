#pragma once

#include <vector>

#include "graph/digraph.hpp"

namespace fvslab {

/// A set of vertices with constant-time insertion, removal and access by index, for drawing one at
/// random. Removal moves the last vertex into the gap.
class VertexPool {
 public:
  explicit VertexPool(Vertex vertex_count) : index_(vertex_count, kNoVertex) {
    members_.reserve(vertex_count);
  }

  std::size_t size() const { return members_.size(); }
  bool empty() const { return members_.empty(); }
  bool contains(Vertex v) const { return index_[v] != kNoVertex; }
  Vertex operator[](std::size_t index) const { return members_[index]; }
  const std::vector<Vertex>& members() const { return members_; }

  void insert(Vertex v) {
    index_[v] = static_cast<Vertex>(members_.size());
    members_.push_back(v);
  }

  void erase(Vertex v) {
    const Vertex last = members_.back();
    members_[index_[v]] = last;
    index_[last] = index_[v];
    index_[v] = kNoVertex;
    members_.pop_back();
  }

 private:
  std::vector<Vertex> members_;
  std::vector<Vertex> index_;
};

}  // namespace fvslab
