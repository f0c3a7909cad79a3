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
  std::string remove;          ///< One of remove_choices().
  std::string cost_attribute;  ///< The attribute or column that holds the costs.
  std::string costs;           ///< The path of a table of costs.
  bool is_for_solving = true;  ///< If not, weights that are not used get no note.

  Remove removed() const { return remove == "arcs" ? Remove::kArcs : Remove::kVertices; }
  bool has_costs() const { return !cost_attribute.empty() || !costs.empty(); }
};

std::vector<std::string> graph_formats();

/// What becomes of an undirected edge: two arcs, or one as it is listed.
inline std::vector<std::string> undirected_choices() { return {"both", "listed"}; }

inline std::vector<std::string> remove_choices() { return {"vertices", "arcs"}; }

/// Reads a graph in the format that its content shows. `source` names it in errors, and its
/// extension is a hint. Of the costs, it reads only those that are in the text.
NamedGraph parse_graph(std::string_view text, const std::string& source,
                       const ReadOptions& options = {});

/// The file may be compressed. "-" is standard input.
NamedGraph read_graph(const Path& path, const ReadOptions& options = {});

/// Completes the objective of a graph that was read or generated, with any table of costs. Throws
/// InputError for a cycle of which nothing may be removed.
void complete_objective(NamedGraph& graph, const std::string& source, const ReadOptions& options);

/// Writes the PACE format.
void write_graph(const Digraph& graph, const Path& path);

}  // namespace fvslab
