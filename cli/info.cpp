#include <nlohmann/json.hpp>

#include "cli/commands.hpp"
#include "cli/graph_argument.hpp"
#include "graph/components.hpp"
#include "support/json.hpp"

namespace fvslab {
namespace {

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
          {"notes", named.notes}};
}

std::string as_lines(const Json& facts) {
  std::string text;
  for (const auto& fact : facts.items()) {
    const Json& value = fact.value();
    if (value.is_array()) continue;  // The notes have been shown as warnings.

    text += fmt::format("{:<19}{}\n", fact.key(),
                        value.is_string() ? value.get<std::string>() : to_text(value));
  }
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
  command.flag("--json", json, "Print JSON");
  command.on_run([] {
    const Json facts = facts_about(graph.load());
    print_result(json ? to_text(facts, 2) + '\n' : as_lines(facts));
    return kSuccess;
  });
}

}  // namespace fvslab
