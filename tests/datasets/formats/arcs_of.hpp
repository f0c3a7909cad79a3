#pragma once

#include "datasets/formats/graph_file.hpp"
#include "support/text.hpp"

namespace fvslab {

/// As "a>b b>c", in the graph's order.
inline std::string arcs_of(const NamedGraph& named) {
  std::vector<std::string> arcs;
  for (const Arc arc : named.graph.arcs())
    arcs.push_back(named.name_of(arc.tail) + '>' + named.name_of(arc.head));
  return join(arcs, " ");
}

inline std::string arcs_of(std::string_view text, const ReadOptions& options = {}) {
  return arcs_of(parse_graph(text, "g", options));
}

inline std::string notes_on(std::string_view text, const ReadOptions& options = {}) {
  return join(parse_graph(text, "g", options).notes, "\n");
}

}  // namespace fvslab
