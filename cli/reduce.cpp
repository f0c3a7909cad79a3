#include "analysis/render/document.hpp"
#include "cli/commands.hpp"
#include "cli/graph_argument.hpp"
#include "datasets/formats/graph_file.hpp"
#include "datasets/formats/solution_file.hpp"
#include "graph/verifier.hpp"
#include "solvers/reductions/reducer.hpp"

namespace fvslab {
namespace {

struct ReduceArguments {
  GraphArgument graph;
  std::string rules = "all";
  std::string without = "none";
  std::string kernel;
  std::string taken;
  std::string names;
  std::string lift;
  bool fold = false;
};

Document describe(const Digraph& graph, const Reducer& reducer, const RuleSet& rules) {
  Grid grid{.columns = {{"", "rule", true}, {"", "taken"}, {"", "dropped"}, {"", "arcs removed"}}};
  for (const Rule rule : rules.members()) {
    const RuleEffect& effect = reducer.effect_of(rule);
    grid.rows.push_back({std::string(name_of(rule)), std::to_string(effect.taken),
                         std::to_string(effect.kept), std::to_string(effect.arcs)});
  }
  const MutableGraph& kernel = reducer.graph();
  grid.footer = {
      {"total", std::to_string(reducer.offset()),
       std::to_string(reducer.kept().size() + reducer.folds().pairs.size()),
       std::to_string(static_cast<std::int64_t>(graph.arc_count() - kernel.arc_count()))}};
  return {fmt::format("Graph: {} vertices, {} arcs", graph.vertex_count(), graph.arc_count()),
          {},
          {grid},
          {fmt::format("Kernel: {} vertices, {} arcs. The optimum is {} more than the kernel's.",
                       kernel.vertex_count(), kernel.arc_count(), reducer.offset())}};
}

RuleSet rules_of(const ReduceArguments& arguments) {
  RuleSet rules = RuleSet::listed(arguments.rules);
  rules.set(RuleSet::listed(arguments.without), false);
  if (arguments.fold && !arguments.taken.empty()) {
    throw InputError(
        "--taken: with --fold, what is taken depends on the kernel's solution; use --lift");
  }
  // Users join --taken with a solution of the kernel, which would not do for a folded one.
  const bool uses_files =
      !(arguments.kernel + arguments.names + arguments.taken + arguments.lift).empty();
  if (uses_files && !arguments.fold) rules.set(RuleSet::folding(), false);
  return rules;
}

/// The graph's solution from the kernel's in `file`.
std::vector<Vertex> lifted(const std::string& file, const Digraph& graph, const Reducer& reducer,
                           const Subgraph& kernel) {
  const NamedGraph numbered{kernel.graph};
  const std::vector<Vertex> solution =
      parse_solution(read_text(file), display_name(file), numbered);
  if (const auto cycle = find_remaining_cycle(kernel.graph, solution); !cycle.empty()) {
    throw InputError("{}: leaves the cycle {} in the kernel; give the options that made the kernel",
                     display_name(file), cycle_text(cycle, numbered));
  }
  Incumbent whole(graph.vertex_count());
  for (const Vertex v : reducer.kept()) whole.remove(v);
  for (const Vertex v : kernel.original) whole.remove(v);
  for (const Vertex v : solution) whole.add(kernel.original[v]);
  const Lifting lifting(reducer.folds(), graph.vertex_count(), whole);
  whole.commit();
  return whole.best();
}

int reduce(const ReduceArguments& arguments) {
  if (arguments.graph.name == "-" && arguments.lift == "-") {
    throw InputError("only one of GRAPH and --lift can come from standard input");
  }
  const RuleSet rules = rules_of(arguments);
  const NamedGraph named = arguments.graph.load();
  Budget unlimited;
  Reducer reducer(named.graph, {rules}, unlimited);
  reducer.apply_all();

  const Subgraph kernel = reducer.graph().compacted(unlimited).value();
  if (!arguments.kernel.empty()) write_graph(kernel.graph, arguments.kernel);
  if (!arguments.names.empty()) write_file(arguments.names, solution_text(kernel.original, named));
  if (!arguments.taken.empty()) write_file(arguments.taken, solution_text(reducer.taken(), named));

  if (!arguments.lift.empty()) {
    print_result(solution_text(lifted(arguments.lift, named.graph, reducer, kernel), named));
    return kSuccess;
  }
  const std::string report = to_plain_text(describe(named.graph, reducer, rules));
  if (arguments.kernel == "-" || arguments.names == "-" || arguments.taken == "-") {
    std::fputs(report.c_str(), stderr);
  } else {
    print_result(report);
  }
  return kSuccess;
}

}  // namespace

void add_reduce(const Command& program) {
  static ReduceArguments arguments;
  const Command command = program.subcommand(
      "reduce", "Apply the reduction rules and show what each removed",
      {"fvslab reduce pardalos/P500-1000", "fvslab reduce g.gr --rules zhang2024 --without domv,mc",
       "fvslab reduce g.gr --out kernel.gr --taken taken.txt --names names.txt",
       "fvslab reduce g.gr --fold --out kernel.gr",
       "fvslab solve kernel.gr --time-limit 1 | fvslab reduce g.gr --fold --lift -"});
  arguments.graph.declare(command);
  command.text("--rules", arguments.rules, "A,B",
               "Rules, zhang2024, arhire2022 or all (the default)");
  command.text("--without", arguments.without, "A,B", "Rules to switch off");
  command.text("--out", arguments.kernel, "FILE", "Write the kernel, in the PACE format");
  command.text("--taken", arguments.taken, "FILE", "Write the vertices put into the solution");
  command.text("--names", arguments.names, "FILE",
               "Write, on line i, GRAPH's name for kernel vertex i");
  command.flag("--fold", arguments.fold, "Use the rules funnel and twin for --out and --lift too");
  command.text("--lift", arguments.lift, "FILE",
               "Print GRAPH's solution from this one of the kernel");
  command.on_run([] { return reduce(arguments); });
}

}  // namespace fvslab
