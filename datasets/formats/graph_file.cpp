#include "datasets/formats/graph_file.hpp"

#include <algorithm>
#include <array>

#include "datasets/formats/archive.hpp"
#include "datasets/formats/objective.hpp"
#include "datasets/formats/pace.hpp"
#include "datasets/formats/readers.hpp"
#include "datasets/formats/solution_file.hpp"
#include "graph/verifier.hpp"
#include "support/encoding.hpp"

namespace fvslab {
namespace {

struct Format {
  std::string_view name;
  Reader read;
};

constexpr std::array<Format, 16> kFormats = {{
    {"pace", read_adjacency_from_1},
    {"metis", read_adjacency_from_1},
    {"adjacency0", read_adjacency_from_0},
    {"pardalos", read_counted_arcs_from_1},
    {"pardalos0", read_counted_arcs_from_0},
    {"edges", read_edge_list},
    {"edges-header", read_edge_list},
    {"adjlist", read_named_adjacency},
    {"sif", read_sif},
    {"matrix", read_matrix},
    {"pajek", read_pajek},
    {"dimacs", read_dimacs},
    {"mtx", read_matrix_market},
    {"graphml", read_graphml},
    {"gml", read_gml},
    {"dot", read_dot},
}};

}  // namespace

std::vector<std::string> graph_formats() {
  std::vector<std::string> names(kFormats.size());
  std::ranges::transform(kFormats, names.begin(), &Format::name);
  return names;
}

NamedGraph parse_graph(std::string_view text, const std::string& source,
                       const ReadOptions& options) {
  const GraphText input{text, source, options};
  const auto chosen = std::ranges::find(kFormats, options.format, &Format::name);
  NamedGraph graph = chosen == kFormats.end() ? read_detected(input) : chosen->read(input);
  // An option that does nothing would leave the user believing in another reading.
  if (!options.columns.empty() && graph.columns.empty()) {
    throw InputError(
        "{}: it reads as {}, which has no columns; leave out --columns, or add --format edges",
        source, graph.format);
  }
  if (!options.name_attribute.empty() && graph.format != "graphml" && graph.format != "gml" &&
      graph.format != "dot") {
    throw InputError("{}: it reads as {}; --name-attribute is for GraphML, GML and DOT", source,
                     graph.format);
  }
  note_names_that_look_alike(graph);
  take_own_costs(graph, input);
  return graph;
}

NamedGraph read_graph(const Path& path, const ReadOptions& options) {
  std::string bytes = read_bytes(path);
  const bool is_unchecked = lacks_checksum(bytes);
  UnpackedFile file = unpack(display_name(path), std::move(bytes));
  NamedGraph graph = parse_graph(decode_text(std::move(file.bytes), file.name), file.name, options);
  if (is_unchecked) graph.notes.add("it was compressed with no checksum, so damage may not show");
  complete_objective(graph, file.name, options);
  return graph;
}

void complete_objective(NamedGraph& graph, const std::string& source, const ReadOptions& options) {
  graph.objective.remove = options.removed();
  if (!options.costs.empty()) {
    if (!options.cost_attribute.empty())
      throw InputError("{}: take its costs from --cost-attribute or from --costs, not both",
                       source);
    UnpackedFile file = unpack(display_name(options.costs), read_bytes(options.costs));
    take_listed_costs(graph, {decode_text(std::move(file.bytes), file.name), file.name, options});
  }
  if (options.is_for_solving) note_what_does_not_count(graph, options);
  if (graph.objective.costs.empty()) return;
  graph.costs_sha256 = costs_checksum(graph.objective);
  const std::vector<Vertex> cycle = find_unbreakable_cycle(graph.graph, graph.objective);
  if (cycle.empty()) return;
  throw InputError("{}: there is no solution, as every {} of this cycle must stay: {}",
                   options.costs.empty() ? source : display_name(options.costs),
                   options.removed() == Remove::kArcs ? "arc" : "vertex", cycle_text(cycle, graph));
}

void write_graph(const Digraph& graph, const Path& path) { write_file(path, pace_text(graph)); }

}  // namespace fvslab
