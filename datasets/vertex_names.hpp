#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "graph/digraph.hpp"

namespace fvslab {

/// Numbers names from 0 in the order in which they are added. A name costs its own bytes and about
/// forty more, however large a number it spells.
class VertexNames {
 public:
  Vertex size() const { return static_cast<Vertex>(ends_.size() - 1); }
  std::string_view operator[](Vertex v) const {
    return std::string_view(text_).substr(ends_[v], ends_[v + 1] - ends_[v]);
  }

  std::optional<Vertex> find(std::string_view name) const;
  /// The number of a name, which is added if it is new.
  Vertex add(std::string_view name);

 private:
  /// The key is a short name itself, so that finding it reads no other memory, or a long one's
  /// hash.
  struct Slot {
    std::uint64_t key = 0;
    Vertex vertex = kNoVertex;
  };

  std::size_t slot_of(std::string_view name, std::uint64_t key) const;

  std::string text_;
  std::vector<std::size_t> ends_ = {0};
  std::vector<Slot> slots_ = std::vector<Slot>(16);
};

}  // namespace fvslab
