#pragma once

#include <cstdint>
#include <vector>

#include "graph/digraph.hpp"

namespace fvslab {

/// Vertices that wait to be looked at, each at most once, newest first.
class WorkList {
 public:
  explicit WorkList(Vertex vertex_count) : waiting_(vertex_count) {}

  bool empty() const { return stack_.empty(); }

  void push(Vertex v) {
    if (waiting_[v] != 0) return;
    waiting_[v] = 1;
    stack_.push_back(v);
  }

  Vertex pop() {
    const Vertex v = stack_.back();
    stack_.pop_back();
    waiting_[v] = 0;
    return v;
  }

 private:
  std::vector<std::uint8_t> waiting_;
  std::vector<Vertex> stack_;
};

}  // namespace fvslab
