#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/graph_argument.hpp"
#include "graph/components.hpp"
#include "support/json.hpp"

namespace fvslab {
namespace {

/// As the file lists them, where that is known.
Json first_arcs(const NamedGraph& named) {
  std::vector<Arc> arcs = named.first_arcs;
  for (Vertex v = 0; named.first_arcs.empty() && v < named.graph.vertex_count(); ++v) {
    for (const Vertex head : named.graph.successors(v)) {
      if (arcs.size() < NamedGraph::kFirstArcs) arcs.push_back({v, head});
    }
  }
  Json list = Json::array();
  for (const Arc arc : arcs)
    list.push_back(Json::array({named.name_of(arc.tail), named.name_of(arc.head)}));
  return list;
}

Json columns_of(const NamedGraph& named) {
  Json list = Json::array();
  for (const NamedGraph::Column& column : named.columns)
    list.push_back({{"number", column.number}, {"name", column.name}});
  return list;
}

/// The keys that --cost-attribute may name.
Json keys_of_weights(const NamedGraph& named, Remove of) {
  Json list = Json::array();
  for (const Weights::Key& key : named.weights.keys()) {
    if (key.of == of && key.holds_weights()) list.push_back(key.name);
  }
  return list;
}

Json facts_about(const NamedGraph& named) {
  const Digraph& graph = named.graph;
  const Components components = strong_components(graph);
  std::size_t two_way_arcs = 0;
  std::size_t isolated = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const Vertex head : graph.successors(v)) {
      two_way_arcs += head != v && graph.has_arc(head, v) ? 1 : 0;
    }
    isolated += graph.degree(v) == 0 ? 1 : 0;
  }
  return {{"format", named.format},
          {"vertices", graph.vertex_count()},
          {"arcs", graph.arc_count()},
          {"self_loops", graph.loop_count()},
          {"two_way_arcs", two_way_arcs},
          {"repeated_arcs", named.repeated_arcs},
          {"weighted_arcs", named.weighted_arcs},
          {"isolated_vertices", isolated},
          {"sccs", components.count},
          {"largest_scc", components.largest_size()},
          {"sha256", arc_checksum(graph)},
          {"vertex_weights", keys_of_weights(named, Remove::kVertices)},
          {"arc_weights", keys_of_weights(named, Remove::kArcs)},
          {"columns", columns_of(named)},
          {"first_arcs", first_arcs(named)},
          {"notes", named.notes}};
}

std::string as_lines(const Json& facts) {
  std::string text;
  for (const auto& fact : facts.items()) {
    const Json& value = fact.value();
    if (value.is_array()) continue;  // The notes have been shown as warnings; other lists follow.

    text += fmt::format("{:<19}{}\n", fact.key(),
                        value.is_string() ? value.get<std::string>() : to_text(value));
  }
  for (const char* list : {"vertex_weights", "arc_weights"}) {
    std::vector<std::string> keys;
    for (const Json& key : facts[list]) keys.push_back(quote(key.get<std::string>()));
    if (!keys.empty()) text += fmt::format("{:<19}{}\n", list, join(keys));
  }
  std::vector<std::string> columns;
  for (const Json& column : facts["columns"]) {
    const std::string name = column["name"];
    columns.push_back(to_text(column["number"]) + (name.empty() ? "" : " (" + quote(name) + ')'));
  }
  if (!columns.empty()) text += fmt::format("{:<19}{}\n", "columns", join(columns, " -> "));
  std::vector<std::string> arcs;
  for (const Json& arc : facts["first_arcs"])
    arcs.push_back(quote(arc[0].get<std::string>()) + " -> " + quote(arc[1].get<std::string>()));
  if (!arcs.empty()) text += fmt::format("{:<19}{}\n", "first_arcs", join(arcs));
  return text;
}

}  // namespace

void add_info(const Command& program) {
  static GraphArgument graph;
  static bool json = false;
  const Command command =
      program.subcommand("info", "Show a graph's size and structure",
                         {"fvslab info pardalos/P50-100", "fvslab info graph.gr --json"});
  graph.declare(command);
  graph.options.is_for_solving = false;
  command.flag("--json", json, "Print JSON");
  command.on_run([] {
    const Json facts = facts_about(graph.load());
    print_result(json ? to_text(facts, 2) + '\n' : as_lines(facts));
    return kSuccess;
  });
}

}  // namespace fvslab
