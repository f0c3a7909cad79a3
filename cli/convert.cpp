#include <numeric>

#include "cli/commands.hpp"
#include "cli/graph_argument.hpp"
#include "datasets/formats/graph_writers.hpp"
#include "datasets/formats/pace.hpp"
#include "datasets/formats/solution_file.hpp"
#include "support/log.hpp"

namespace fvslab {
namespace {

struct ConvertArguments {
  GraphArgument graph;
  std::string out;
  std::string to;
  std::string solution;
  std::string names;
  std::string whole_costs;
};

void warn_of_losses(const NamedGraph& graph, const std::string& format,
                    const ConvertArguments& arguments) {
  std::size_t isolated = 0;
  bool renumbered = false;
  for (Vertex v = 0; v < graph.graph.vertex_count(); ++v) {
    isolated += graph.graph.degree(v) == 0 ? 1 : 0;
    renumbered = renumbered || graph.name_of(v) != std::to_string(v + 1);
  }
  if (isolated > 0 && (format == "edges" || format == "csv"))
    log_warning("an edge list cannot hold the {} vertices that have no arc", isolated);
  if (renumbered && format == "pace" && arguments.names.empty())
    log_warning("the PACE format numbers vertices from 1; --names keeps their names");
  if (!arguments.whole_costs.empty()) return;
  if (graph.weighted_arcs > 0)
    log_warning("the weights or other data of {} are not written",
                count_of(graph.weighted_arcs, "arc"));
  if (const Weights::Key* key = graph.weights.likeliest_key(Remove::kVertices, true))
    log_warning("the {} of the vertices is not written", quote(key->name));
}

/// A spreadsheet's guard changes "@a", and a reader joins "2" and "2.0". Reading the text back
/// finds these and whatever else there is.
void warn_unless_it_reads_back(const NamedGraph& graph, std::string_view text,
                               const std::string& out) {
  try {
    const NamedGraph read = parse_graph(text, out);
    for (const Arc arc : graph.graph.arcs()) {
      const auto tail = read.vertex_named(graph.name_of(arc.tail));
      const auto head = read.vertex_named(graph.name_of(arc.head));
      if (tail && head && read.graph.has_arc(*tail, *head)) continue;
      return log_warning(
          "the arc {} -> {} will not read back under these names; GraphML keeps every name",
          quote(graph.name_of(arc.tail)), quote(graph.name_of(arc.head)));
    }
  } catch (const InputError& error) {
    log_warning("what was written will not read back as it is: {}", error.what());
  }
}

int convert(const ConvertArguments& arguments) {
  const std::string format = arguments.to.empty() ? format_for(arguments.out) : arguments.to;
  if (!arguments.solution.empty() && format != "dot")
    throw InputError("--solution: only DOT can mark a solution");
  const ReadOptions& options = arguments.graph.options;
  if (!arguments.solution.empty() && options.removed() == Remove::kArcs)
    throw InputError("--solution: only vertices can be marked");
  if (options.has_costs() == arguments.whole_costs.empty())
    throw InputError(
        "--whole-costs writes what --cost-attribute or --costs reads; give both, or neither");
  const NamedGraph graph = arguments.graph.load();
  std::vector<Vertex> marked;
  if (!arguments.solution.empty())
    marked = parse_solution(read_text(arguments.solution), display_name(arguments.solution), graph);
  const std::string text = graph_text(graph, format, marked);
  write_file(arguments.out, text);
  if (!arguments.names.empty()) {
    std::vector<Vertex> all(graph.graph.vertex_count());
    std::iota(all.begin(), all.end(), 0);
    write_file(arguments.names, solution_text(all, graph));
  }
  if (!arguments.whole_costs.empty())
    write_file(arguments.whole_costs, pace_costs_text(graph.graph, graph.objective));
  warn_of_losses(graph, format, arguments);
  if (graph.names && format != "pace") warn_unless_it_reads_back(graph, text, arguments.out);
  return kSuccess;
}

}  // namespace

void add_convert(const Command& program) {
  static ConvertArguments arguments;
  const Command command =
      program.subcommand("convert", "Write a graph as PACE, an edge list, GraphML or DOT",
                         {"fvslab convert network.csv.gz network.gr --names names.txt",
                          "fvslab convert graph.gr graph.dot --solution solution.txt",
                          "fvslab convert gnm/1000-3000-7 -"});
  arguments.graph.declare(command);
  arguments.graph.declare_objective(command);
  arguments.graph.options.is_for_solving = false;
  command.required("OUT", arguments.out,
                   "A .gr, .txt, .csv, .graphml or .dot file, or - for stdout");
  command.choice("--to", arguments.to, written_formats(),
                 "The format to write, if not the extension's");
  command.text("--solution", arguments.solution, "FILE", "Mark these vertices, in DOT");
  command.text("--names", arguments.names, "FILE", "Write, on line i, the name of PACE vertex i");
  command.text("--whole-costs", arguments.whole_costs, "FILE",
               "Write the costs for fvslab-check: by PACE numbers, without the decimal point");
  command.on_run([] { return convert(arguments); });
}

}  // namespace fvslab
