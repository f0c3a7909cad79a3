#pragma once

#include <fmt/format.h>

#include <memory>

#include "datasets/vertex_names.hpp"
#include "datasets/weights.hpp"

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
  std::size_t weighted_arcs = 0;  ///< Listed with a weight or other data.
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

  Weights weights;
  Objective objective;       ///< Its costs are empty if all are 1, and have no needless decimal.
  std::string costs_sha256;  ///< Of those costs, whatever file they came in; empty without any.

  std::string name_of(Vertex v) const;
  std::optional<Vertex> vertex_named(std::string_view name) const;

  /// An arc's place in Digraph::arcs(), and the reverse.
  std::optional<Vertex> arc_place(Arc arc) const;
  Arc arc_at(Vertex place) const;

  /// For messages: "the vertex 'a'" or "the arc 'a' -> 'b'", whichever the objective removes.
  std::string item_text(Vertex item) const;
};

/// SHA-256 of the arcs as sorted "tail head\n" lines, numbered from 1. With the vertex count it
/// identifies a graph, whatever file it came in.
std::string arc_checksum(const Digraph& graph);

/// SHA-256 of the costs as decimal lines, in the order of their items.
std::string costs_checksum(const Objective& objective);

}  // namespace fvslab
