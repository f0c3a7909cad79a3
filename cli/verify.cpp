#include "cli/commands.hpp"
#include "cli/graph_argument.hpp"
#include "datasets/cost_text.hpp"
#include "datasets/formats/solution_file.hpp"

namespace fvslab {
namespace {

int verify(const GraphArgument& argument, const std::string& solution_file) {
  if (solution_file == "-" && (argument.name == "-" || argument.options.costs == "-")) {
    throw InputError("only one of {} and SOLUTION can come from standard input",
                     argument.name == "-" ? "GRAPH" : "--costs");
  }
  const NamedGraph graph = argument.load();
  const std::vector<Vertex> solution =
      parse_solution(read_text(solution_file), display_name(solution_file), graph);
  const auto [fault, cost] = check_solution(solution, graph);
  if (!fault.empty()) {
    print_result(fmt::format("invalid: {}\n", fault));
    return kCheckFailed;
  }
  const Objective& objective = graph.objective;
  print_result(fmt::format(
      "valid: a feedback {} set of size {}{}\n",
      objective.remove == Remove::kArcs ? "arc" : "vertex", solution.size(),
      argument.options.has_costs() ? " and cost " + cost_text(cost, objective.decimals) : ""));
  return kSuccess;
}

}  // namespace

void add_verify(const Command& program) {
  static GraphArgument graph;
  static std::string solution;
  const Command command = program.subcommand(
      "verify", "Say that a solution is valid, or show a cycle that is left",
      {"fvslab verify graph.gr solution.txt",
       "fvslab verify imports.csv cuts.txt --remove arcs --cost-attribute uses",
       "fvslab solve pardalos/P50-100 --time-limit 1 | fvslab verify pardalos/P50-100 -"});
  graph.declare(command);
  graph.declare_objective(command);
  command.required("SOLUTION", solution, "One vertex, or arc, on each line; - for stdin");
  command.on_run([] { return verify(graph, solution); });
}

}  // namespace fvslab
