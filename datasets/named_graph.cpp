#include "datasets/named_graph.hpp"

#include <fmt/compile.h>

#include "support/sha256.hpp"
#include "support/text.hpp"

namespace fvslab {

std::string NamedGraph::name_of(Vertex v) const {
  return names ? std::string((*names)[v]) : std::to_string(v + first_number);
}

std::optional<Vertex> NamedGraph::vertex_named(std::string_view name) const {
  if (names) return names->find(name);
  const auto number = parse_number<Vertex>(name);
  if (!number || *number < first_number || *number - first_number >= graph.vertex_count()) {
    return std::nullopt;
  }
  return *number - first_number;
}

std::string arc_checksum(const Digraph& graph) {
  Sha256 hash;
  fmt::memory_buffer lines;
  for (Vertex tail = 0; tail < graph.vertex_count(); ++tail) {
    lines.clear();
    for (const Vertex head : graph.successors(tail)) {
      fmt::format_to(fmt::appender(lines), FMT_COMPILE("{} {}\n"), tail + 1, head + 1);
    }
    hash.add({lines.data(), lines.size()});
  }
  return hash.finish();
}

}  // namespace fvslab
