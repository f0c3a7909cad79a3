#include "cli/commands.hpp"
#include "cli/graph_argument.hpp"
#include "datasets/formats/solution_file.hpp"
#include "graph/verifier.hpp"

namespace fvslab {
namespace {

int verify(const GraphArgument& argument, const std::string& solution_file) {
  if (argument.name == "-" && solution_file == "-") {
    throw InputError("only one of GRAPH and SOLUTION can come from standard input");
  }
  const NamedGraph graph = argument.load();
  const std::vector<Vertex> solution =
      parse_solution(read_text(solution_file), display_name(solution_file), graph);
  const std::vector<Vertex> cycle = find_remaining_cycle(graph.graph, solution);
  if (cycle.empty()) {
    print_result(fmt::format("valid: a feedback vertex set of size {}\n", solution.size()));
    return kSuccess;
  }
  print_result(fmt::format("invalid: a cycle is left: {}\n", cycle_text(cycle, graph)));
  return kCheckFailed;
}

}  // namespace

void add_verify(const Command& program) {
  static GraphArgument graph;
  static std::string solution;
  const Command command = program.subcommand(
      "verify", "Say that a solution is valid, or show a cycle that is left",
      {"fvslab verify graph.gr solution.txt",
       "fvslab solve pardalos/P50-100 --time-limit 1 | fvslab verify pardalos/P50-100 -"});
  graph.declare(command);
  command.required("SOLUTION", solution, "One vertex on each line; - for stdin");
  command.on_run([] { return verify(graph, solution); });
}

}  // namespace fvslab
