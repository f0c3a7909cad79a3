#pragma once

#include "datasets/named_graph.hpp"
#include "support/files.hpp"

namespace fvslab {

/// What a user may say about a file. Empty means not said.
struct ReadOptions {
  std::string format;      ///< One of graph_formats().
  std::string undirected;  ///< One of undirected_choices().
  std::string columns;     ///< "TAIL,HEAD" of a table: names from its header, or numbers from 1.
  std::string name_attribute;  ///< The attribute of a node that names its vertex.
};

std::vector<std::string> graph_formats();

/// What becomes of an undirected edge: two arcs, or one as it is listed.
inline std::vector<std::string> undirected_choices() { return {"both", "listed"}; }

/// Reads a graph in the format that its content shows. `source` names it in errors, and its
/// extension is a hint.
NamedGraph parse_graph(std::string_view text, const std::string& source,
                       const ReadOptions& options = {});

/// The file may be compressed. "-" is standard input.
NamedGraph read_graph(const Path& path, const ReadOptions& options = {});

/// Writes the PACE format.
void write_graph(const Digraph& graph, const Path& path);

}  // namespace fvslab
