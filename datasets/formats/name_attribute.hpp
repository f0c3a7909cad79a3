#pragma once

#include "datasets/formats/graph_text.hpp"

namespace fvslab {

/// The attribute of a file's nodes that may name its vertices: the one that the user chose, or else
/// "name", in which igraph keeps the user's own names.
class NameAttribute {
 public:
  explicit NameAttribute(const GraphText& input) : input_(input) {}

  std::string key() const { return is_chosen() ? input_.options.name_attribute : "name"; }
  bool is_chosen() const { return !input_.options.name_attribute.empty(); }

  /// For the vertex that is so far called `vertex`.
  void set(std::string_view vertex, std::string_view value);

  /// Renames the vertices if the user chose so, which changes nothing else. Otherwise it notes the
  /// option, if that would work.
  void apply(NamedGraph& graph) const;

 private:
  const GraphText& input_;
  std::vector<std::pair<std::string, std::string>> values_;
};

}  // namespace fvslab
