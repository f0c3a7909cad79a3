#pragma once

#include <string_view>
#include <vector>

#include "graph/digraph.hpp"

namespace fvslab {

/// Successor lists as they are read, in the form of Digraph::from_lists().
struct SuccessorLists {
  std::vector<std::uint32_t> starts = {0};
  std::vector<Vertex> heads;

  std::size_t size() const { return starts.size() - 1; }
};

/// Reads the usual lines of an adjacency file fast: those that hold only short, valid vertex
/// numbers and blanks. It judges nothing: any other line is left to the caller.
class PlainListScanner {
 public:
  struct Taken {
    std::size_t lines = 0;
    std::size_t bytes = 0;
  };

  /// For `count` vertices, numbered from `first`.
  PlainListScanner(Vertex first, std::uint64_t count) : first_(first), count_(count) {}

  /// Appends some whole lines from the start of `text`, perhaps none, but no list past the last
  /// vertex.
  Taken take(std::string_view text, SuccessorLists& lists);

 private:
  Vertex first_;
  std::uint64_t count_;
  std::vector<Vertex> heads_;
  std::vector<std::uint32_t> list_ends_;
};

}  // namespace fvslab
