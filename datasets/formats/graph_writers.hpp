#pragma once

#include "datasets/named_graph.hpp"
#include "support/files.hpp"

namespace fvslab {

inline std::vector<std::string> written_formats() {
  return {"pace", "edges", "csv", "graphml", "dot"};
}

/// The format that a path's extension names. Throws InputError if it names none.
std::string format_for(const Path& path);

/// Only DOT shows the `marked` vertices. Throws InputError for a name that the format cannot hold.
std::string graph_text(const NamedGraph& graph, std::string_view format,
                       std::span<const Vertex> marked = {});

}  // namespace fvslab
