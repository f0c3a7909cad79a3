#pragma once

#include <map>

#include "datasets/formats/graph_text.hpp"

namespace fvslab {

/// From yEd's names for the shapes at an edge's two ends.
Arrowheads yed_arrowheads(std::string_view source, std::string_view target);

/// What GraphML, GML and DOT have in common: nodes with attributes, and edges with arrowheads.
class DrawnGraph : public NamedArcList {
 public:
  using NamedArcList::NamedArcList;

  /// Whether the attribute may name the vertices: the one that the user chose, or else a name, as
  /// igraph keeps it, or a label.
  bool wants(std::string_view key) const;
  void set_attribute(Vertex v, std::string_view key, std::string_view value);

  void add_drawn(Arc edge, std::size_t line, Arrowheads heads, bool has_data);

  /// Renames the vertices if the user chose so, which changes nothing else. Otherwise it notes the
  /// option, if that would help.
  NamedGraph finish(std::string format);

 private:
  using Values = std::map<std::string, std::string>;  ///< By the node's id.

  std::string take_names(const NamedGraph& graph, const Values& values, VertexNames& taken) const;
  void offer_names(NamedGraph& graph) const;

  std::map<std::string, Values, std::greater<>> attributes_;  ///< So "name" is before "label".
  std::size_t turned_ = 0;
  std::size_t headless_ = 0;
};

}  // namespace fvslab
