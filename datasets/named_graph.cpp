#include "datasets/named_graph.hpp"

#include <fmt/compile.h>

#include <algorithm>

#include "datasets/cost_text.hpp"
#include "support/sha256.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

/// The lists of successors lie one after another.
Vertex first_arc_of(const Digraph& graph, Vertex tail) {
  return static_cast<Vertex>(graph.successors(tail).data() - graph.successors(0).data());
}

}  // namespace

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

std::optional<Vertex> NamedGraph::arc_place(Arc arc) const {
  const std::span<const Vertex> heads = graph.successors(arc.tail);
  const auto found = std::ranges::lower_bound(heads, arc.head);
  if (found == heads.end() || *found != arc.head) return std::nullopt;
  return first_arc_of(graph, arc.tail) + static_cast<Vertex>(found - heads.begin());
}

Arc NamedGraph::arc_at(Vertex place) const {
  Vertex tail = 0;
  for (Vertex beyond = graph.vertex_count(); tail + 1 < beyond;) {
    const Vertex middle = tail + (beyond - tail) / 2;
    (first_arc_of(graph, middle) <= place ? tail : beyond) = middle;
  }
  return {tail, graph.successors(tail)[place - first_arc_of(graph, tail)]};
}

std::string NamedGraph::item_text(Vertex item) const {
  if (objective.remove == Remove::kVertices) return "the vertex " + quote(name_of(item));
  const auto [tail, head] = arc_at(item);
  return fmt::format("the arc {} -> {}", quote(name_of(tail)), quote(name_of(head)));
}

std::string costs_checksum(const Objective& objective) {
  Sha256 hash;
  for (const Cost cost : objective.costs) hash.add(cost_text(cost, objective.decimals) + '\n');
  return hash.finish();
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
