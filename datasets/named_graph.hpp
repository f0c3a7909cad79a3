#pragma once

#include <fmt/format.h>

#include <memory>

#include "datasets/vertex_names.hpp"

namespace fvslab {

/// Choices of a reader that the user should know of.
struct Notes : std::vector<std::string> {
  template <typename... Args>
  void add(fmt::format_string<Args...> note, Args&&... args) {
    push_back(fmt::format(note, std::forward<Args>(args)...));
  }
};

/// A graph with what its source says beyond the arcs.
struct NamedGraph {
  Digraph graph;
  std::string format;             ///< One of graph_formats(), or "generated".
  std::size_t repeated_arcs = 0;  ///< Listed again in the file; the graph has each arc once.
  std::size_t weighted_arcs = 0;  ///< Listed with a weight or other data, which is ignored.
  Vertex first_number = 1;        ///< What the source calls vertex 0, if it has no `names`.
  std::shared_ptr<const VertexNames> names;
  Notes notes;

  /// A column of a table. Its name is empty if there is no header.
  struct Column {
    std::size_t number = 0;
    std::string name;
  };
  std::vector<Column> columns;  ///< Those of the tails and the heads, if the source is a table.

  static constexpr std::size_t kFirstArcs = 3;
  std::vector<Arc> first_arcs;  ///< As the source lists them; empty if it is in the graph's order.

  std::string name_of(Vertex v) const;
  std::optional<Vertex> vertex_named(std::string_view name) const;
};

/// SHA-256 of the arcs as sorted "tail head\n" lines, numbered from 1. With the vertex count it
/// identifies a graph, whatever file it came in.
std::string arc_checksum(const Digraph& graph);

}  // namespace fvslab
