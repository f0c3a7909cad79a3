#include <algorithm>
#include <cstdlib>

#include "analysis/render/document.hpp"
#include "cli/commands.hpp"
#include "cli/graph_argument.hpp"
#include "datasets/formats/graph_file.hpp"
#include "datasets/formats/solution_file.hpp"
#include "graph/verifier.hpp"
#include "library/kernel.hpp"
#include "library/rule_names.hpp"
#include "solvers/reductions/rules.hpp"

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

Document describe(const Digraph& graph, const Kernel& kernel,
                  const std::vector<std::string>& rules) {
  Grid grid{.columns = {{"", "rule", true}, {"", "taken"}, {"", "dropped"}, {"", "arcs removed"}}};
  const auto row_of = [](const std::string& name, const RuleTally& tally) {
    return Row{name, std::to_string(tally.taken), std::to_string(tally.dropped),
               std::to_string(tally.arcs)};
  };
  for (const std::string& rule : rules)
    grid.rows.push_back(row_of(rule, kernel.tallies().at(rule)));
  const Digraph& rest = kernel.graph();
  grid.footer = {row_of("total", tally_between(graph, rest, kernel.offset()))};
  return {fmt::format("Graph: {} vertices, {} arcs", graph.vertex_count(), graph.arc_count()),
          {},
          {grid},
          {fmt::format("Kernel: {} vertices, {} arcs. The optimum is {} {} than the kernel's.",
                       rest.vertex_count(), rest.arc_count(), std::abs(kernel.offset()),
                       kernel.offset() < 0 ? "less" : "more")}};
}

std::vector<std::string> rules_of(const ReduceArguments& arguments) {
  std::vector<std::string> rules = rules_named(std::string_view(arguments.rules));
  const auto leave_out = [&](const std::vector<std::string>& names) {
    for (const std::string& name : names) std::erase(rules, name);
  };
  leave_out(rules_named(std::string_view(arguments.without)));
  if (arguments.fold && !arguments.taken.empty()) {
    throw InputError(
        "--taken: with --fold, what is taken depends on the kernel's solution; use --lift");
  }
  // Users join --taken with a solution of the kernel, which would not do for a folded one.
  const bool uses_files =
      !(arguments.kernel + arguments.names + arguments.taken + arguments.lift).empty();
  if (uses_files && !arguments.fold) leave_out(RuleSet::folding().names());
  return rules;
}

/// The graph's solution from the kernel's in `file`.
std::vector<Vertex> lifted(const std::string& file, const NamedGraph& named, const Kernel& kernel) {
  const NamedGraph numbered{kernel.graph()};
  const std::vector<Vertex> solution =
      parse_solution(read_text(file), display_name(file), numbered);
  if (const auto cycle = find_remaining_cycle(kernel.graph(), solution); !cycle.empty()) {
    throw InputError("{}: leaves the cycle {} in the kernel; give the options that made the kernel",
                     display_name(file), cycle_text(cycle, numbered));
  }
  std::vector<Vertex> whole = kernel.lift(solution);
  if (const auto cycle = find_remaining_cycle(named.graph, whole); !cycle.empty()) {
    throw InputError(
        "{}: once lifted it leaves the cycle {}, so a rule is unsound; see check-rules",
        display_name(file), cycle_text(cycle, named));
  }
  return whole;
}

int reduce(const ReduceArguments& arguments) {
  if (arguments.graph.name == "-" && arguments.lift == "-") {
    throw InputError("only one of GRAPH and --lift can come from standard input");
  }
  const std::vector<std::string> rules = rules_of(arguments);
  const NamedGraph named = arguments.graph.load();
  Budget unlimited;
  const Kernel kernel(named.graph, rules, unlimited);
  if (!arguments.taken.empty() && kernel.folds())
    throw InputError(
        "--taken: a plugin's rule decides that from the kernel's solution; use --lift");
  if (!(arguments.names + arguments.taken).empty() &&
      std::ranges::count(kernel.original(), kNoVertex) > 0) {
    throw InputError("--names, --taken: a plugin's rule has added vertices; use --lift");
  }

  if (!arguments.kernel.empty()) write_graph(kernel.graph(), arguments.kernel);
  if (!arguments.names.empty())
    write_file(arguments.names, solution_text(kernel.original(), named));
  if (!arguments.taken.empty()) write_file(arguments.taken, solution_text(kernel.lift({}), named));

  if (!arguments.lift.empty()) {
    print_result(solution_text(lifted(arguments.lift, named, kernel), named));
    return kSuccess;
  }
  const std::string report = to_plain_text(describe(named.graph, kernel, rules));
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
  add_plugin_option(command);
  command.on_run([] { return reduce(arguments); });
}

}  // namespace fvslab
