#include "cli/graph_argument.hpp"

#include "datasets/catalogue/catalogue.hpp"
#include "support/log.hpp"

namespace fvslab {

void GraphArgument::declare(const Command& command) {
  const std::string help = "A file, - for stdin, or a catalogue name such as pardalos/P50-100";
  name.empty() ? command.required("GRAPH", name, help) : command.text("GRAPH", name, "", help);
  command.choice("--format", options.format, graph_formats(),
                 "The file's format (default: detected)");
  command.choice("--undirected", options.undirected, undirected_choices(),
                 "Read an undirected edge as two arcs, or as one as it is listed");
  command.text("--columns", options.columns, "TAIL,HEAD",
               "A table's two columns, by name or from 1 (default: detected)");
  command.text("--name-attribute", options.name_attribute, "KEY",
               "Name vertices by this attribute of GraphML, GML or DOT nodes");
}

void GraphArgument::declare_objective(const Command& command) {
  command.choice("--remove", options.remove, remove_choices(),
                 "What a solution removes (default: vertices); an arc is TAIL<tab>HEAD");
  command.text("--cost-attribute", options.cost_attribute, "KEY",
               "Costs from this attribute or column of GRAPH; weights with no name are 'weight'");
  command.text(
      "--costs", options.costs, "FILE",
      "Costs from a table of vertices, or tails and heads; inf must stay, the rest cost 1");
}

NamedGraph GraphArgument::load() const {
  if (name == "-" && options.costs == "-")
    throw InputError("only one of GRAPH and --costs can come from standard input");
  NamedGraph graph = load_graph(name, options);
  for (const std::string& note : graph.notes) log_warning("{}: {}", display_name(name), note);
  return graph;
}

}  // namespace fvslab
