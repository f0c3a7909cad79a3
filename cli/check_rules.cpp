#include "cli/commands.hpp"
#include "cli/graph_argument.hpp"
#include "harness/soundness/rule_check.hpp"
#include "harness/soundness/trial.hpp"
#include "library/rule_names.hpp"
#include "support/log.hpp"

namespace fvslab {
namespace {

/// A rule that has fired on fewer graphs passes with a warning.
constexpr std::size_t kFewFirings = 100;

struct CheckRulesArguments {
  std::string rules;
  std::string out = "counterexample.gr";
  std::vector<std::string> near;
  std::optional<std::size_t> graphs;
  std::optional<Vertex> vertices;
  std::optional<std::uint64_t> seed;
  std::optional<double> time_limit;
};

RuleCheckSettings check_settings_of(const CheckRulesArguments& arguments) {
  RuleCheckSettings settings;
  settings.random_graphs = arguments.graphs.value_or(settings.random_graphs);
  settings.most_vertices = arguments.vertices.value_or(settings.most_vertices);
  settings.seed = arguments.seed.value_or(settings.seed);
  settings.cpu_seconds = arguments.time_limit.value_or(settings.cpu_seconds);
  for (const std::string& name : arguments.near) {
    const Digraph& graph = settings.near.emplace_back(GraphArgument{name}.load().graph);
    if (graph.vertex_count() >= kMostTrialVertices) {
      throw InputError("--near {}: it has {} vertices, and brute force allows {}", name,
                       graph.vertex_count(), kMostTrialVertices - 1);
    }
  }
  return settings;
}

std::string counterexample_text(const Counterexample& found, const RuleCheckSettings& settings) {
  const Digraph& graph = found.graph;
  std::vector<std::string> arcs;
  for (const auto [tail, head] : graph.arcs()) {
    const bool is_two_way = tail != head && graph.has_arc(head, tail);
    if (!is_two_way || tail < head)
      arcs.push_back(fmt::format("{} {} {}", tail + 1, is_two_way ? "<->" : "->", head + 1));
  }
  const std::string claim =
      found.is_smallest
          ? "No smaller graph fails."
          : fmt::format("It is the smallest found, and none of up to {} vertices fails.",
                        settings.every_graph_up_to);
  return fmt::format("  On a graph of {} {} and {}{}{}\n  {}.\n  {}", graph.vertex_count(),
                     graph.vertex_count() == 1 ? "vertex" : "vertices",
                     count_of(graph.arc_count(), "arc"), arcs.empty() ? "," : ": ", join(arcs),
                     found.fault, claim);
}

void print_check(const std::string& name, const RuleCheck& check) {
  if (check.outgrew > 0) {
    log_warning("{}: {} had over {} vertices and went unchecked", name,
                count_of(check.outgrew, "kernel"), kMostTrialVertices);
  }
  print_result(fmt::format("{}: {}; it fired on {} of {} graphs\n", name,
                           check.passes() ? "no fault found" : "not tested", check.fired,
                           check.graphs));
  if (check.fired < kFewFirings)
    log_warning("{}: to make it fire more, give --near a small graph on which it does", name);
}

int run_rule_checks(const CheckRulesArguments& arguments) {
  const std::vector<std::string> rules = rules_named(std::string_view(arguments.rules));
  if (rules.empty()) throw InputError("RULES: {} names no rule", quote(arguments.rules));
  const RuleCheckSettings settings = check_settings_of(arguments);
  // Alone first: among others, a rule may never get its turn.
  std::vector<std::vector<std::string>> groups;
  groups.reserve(rules.size() + 1);
  for (const std::string& rule : rules) groups.push_back({rule});
  if (rules.size() > 1) groups.push_back(rules);

  bool all_pass = true;
  for (const std::vector<std::string>& group : groups) {
    const std::string name = group.size() == 1 ? group.front() : "all of them together";
    const RuleCheck check = check_rules(group, settings);
    if (const auto& found = check.counterexample) {
      print_result(fmt::format("{}: UNSOUND\n{}\n", name, counterexample_text(*found, settings)));
      write_graph(found->graph, arguments.out);
      log_info("wrote that graph to {}", arguments.out);
      return kCheckFailed;
    }
    print_check(name, check);
    all_pass = all_pass && check.passes();
  }
  return all_pass ? kSuccess : kCheckFailed;
}

}  // namespace

void add_check_rules(const Command& program) {
  static CheckRulesArguments arguments;
  const Command command = program.subcommand(
      "check-rules", "Test reduction rules against brute force on small graphs",
      {"fvslab check-rules mine --plugin build/my_rule.so", "fvslab check-rules zhang2024"});
  command.required("RULES", arguments.rules,
                   "With commas between them. Each is tested alone, and then all together");
  add_plugin_option(command);
  command.text("--out", arguments.out, "FILE",
               "For the smallest graph that fails (default: counterexample.gr)");
  command.number("--graphs", arguments.graphs, 0, 1'000'000'000,
                 "Random graphs, after all graphs of up to 4 vertices (default: 20000)");
  command.number("--vertices", arguments.vertices, 5, kMostTrialVertices,
                 "The most that a random graph has (default: 10)");
  command.list("--near", arguments.near, "GRAPH",
               "Also try this small graph, and many that differ a little from it (repeatable)");
  command.number("--seed", arguments.seed, 0, UINT64_MAX, "Default: 1");
  command.number("--time-limit", arguments.time_limit, 0.01, 86'400,
                 "CPU seconds for one graph, after which a rule counts as endless (default: 2)");
  command.on_run([] { return run_rule_checks(arguments); });
}

}  // namespace fvslab
