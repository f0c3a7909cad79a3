#include <unistd.h>

#include <algorithm>

#include "cli/certificate_file.hpp"
#include "cli/commands.hpp"
#include "cli/graph_argument.hpp"
#include "datasets/cost_text.hpp"
#include "datasets/formats/solution_file.hpp"
#include "harness/config/config.hpp"
#include "harness/host/interrupt.hpp"
#include "harness/run/graph_store.hpp"
#include "harness/solve/registered_solver.hpp"
#include "harness/solve/verified_record.hpp"
#include "library/fvslab.hpp"
#include "library/rule_names.hpp"
#include "records/bounds.hpp"
#include "solvers/registry.hpp"
#include "support/log.hpp"

namespace fvslab {
namespace {

struct SolveArguments {
  GraphArgument graph{"-"};
  std::string solver = "flagship";
  std::optional<std::uint64_t> seed;
  Limits limits;
  std::vector<std::string> params;
  std::string reductions = "none";
  std::optional<std::string> certificate;
  std::optional<std::size_t> solutions;
};

SolverCall call_of(const SolveArguments& arguments) {
  const Solver& solver = find_solver(arguments.solver);
  SolverCall call{&solver, Parameters(solver.parameters), arguments.limits,
                  arguments.seed.value_or(1), rules_named(arguments.reductions)};
  for (const std::string_view param : arguments.params) {
    const std::size_t equals = param.find('=');
    if (equals == std::string_view::npos) {
      throw InputError("--param: expected KEY=VALUE, found {}", quote(param));
    }
    try {
      call.parameters.set_from_text(trim(param.substr(0, equals)), trim(param.substr(equals + 1)));
    } catch (const InputError& error) {
      throw InputError("--param for {}: {}", solver.id, error.what());
    }
  }
  if (arguments.solutions && (arguments.certificate || !call.reductions.empty()))
    throw InputError("--solutions cannot go with --certificate or --reductions");
  if (arguments.certificate) {
    require_certifier(solver.id);
    if (!call.reductions.empty()) {
      throw InputError(
          "--certificate cannot go with --reductions: {} applies and certifies its own", solver.id);
    }
  }
  return call;
}

/// A file has no best-known size, so it is spared the checksum.
Instance known_of(const GraphArgument& argument, const NamedGraph& graph) {
  GraphSource source =
      argument.name == "-" ? GraphSource{"-", "-"} : find_graphs(argument.name, "").front();
  source.options = argument.options;
  if (source.file.empty()) return identify(source, graph);
  return {.name = display_name(argument.name), .decimals = graph.objective.decimals};
}

/// As "size 3", or with costs "size 3, cost 4.5".
std::string measure_of(std::size_t items, Cost cost, const GraphArgument& argument,
                       const NamedGraph& graph) {
  return fmt::format(
      "size {}{}", items,
      argument.options.has_costs() ? ", cost " + cost_text(cost, graph.objective.decimals) : "");
}

int status_of(const OptimumRange& range) {
  if (range.fault().empty()) return kSuccess;
  log_error("{}", range.fault());
  return kCheckFailed;
}

std::string_view what_is_left(const MinimumSets& found) {
  if (!found.optimal()) return "it is not proved minimum, so no other was looked for";
  if (found.others == MinimumSets::Others::kNone) return "these are all";
  return found.others == MinimumSets::Others::kSome ? "there are more" : "there may be more";
}

int print_minimum_sets(const SolveArguments& arguments, const SolverCall& call,
                       const NamedGraph& graph) try {
  const MinimumSets found = list_minimum_sets(call, graph.graph, *arguments.solutions);
  for (const std::vector<Vertex>& set : found.sets)
    print_result((&set == found.sets.data() ? "" : "\n") + solution_text(set, graph));
  const unsigned decimals = graph.objective.decimals;
  log_info("{}: {} of {} {}, verified; {}; stop: {}; {:.3f} s of CPU, {}; lower bound {}",
           arguments.solver, count_of(found.sets.size(), found.optimal() ? "minimum set" : "set"),
           arguments.graph.options.has_costs() ? "cost" : "size", cost_text(found.size, decimals),
           what_is_left(found), to_string(found.stop), found.cpu_seconds,
           count_of(found.work, "step"), cost_text(found.lower_bound, decimals));
  OptimumRange range(known_of(arguments.graph, graph));
  range.add_solution(found.size, arguments.solver);
  range.add_bound(found.lower_bound, arguments.solver);
  return status_of(range);
} catch (const WrongAnswer& wrong) {
  log_error("{}", wrong.what());
  return kCheckFailed;
}

int solve(const SolveArguments& arguments) {
  SolverCall call = call_of(arguments);
  // A signal during loading still gets an answer, unless someone is typing the graph.
  if (arguments.graph.name == "-" && isatty(STDIN_FILENO) != 0) {
    log_info("reading the graph from standard input");
  } else {
    catch_interrupts();
  }
  const NamedGraph graph = arguments.graph.load();
  catch_interrupts();
  call.objective = graph.objective;
  std::optional<CertificateFile> certificate;
  if (arguments.certificate)
    call.certificate = &certificate.emplace(*arguments.certificate, arguments.graph).stream();
  if (!call.ends()) log_info("no limit is set: Ctrl-C or SIGTERM prints the best solution");

  if (arguments.solutions) return print_minimum_sets(arguments, call, graph);

  const RunRecord record = verified_record(run_solver(call, graph.graph), graph);
  if (!record.valid()) {
    log_error("{}: {}", arguments.solver, record.error);
    return kCheckFailed;
  }
  print_result(record.solution);
  const std::string bound =
      record.lower_bound
          ? "; lower bound " + cost_text(*record.lower_bound, graph.objective.decimals)
          : "";
  log_info(
      "{}: {}, verified; stop: {}; {:.3f} s of CPU, {}{}", arguments.solver,
      measure_of(std::ranges::count(record.solution, '\n'), *record.size, arguments.graph, graph),
      to_string(record.stop), record.cpu_seconds, count_of(record.work, "step"), bound);
  if (certificate) certificate->commit(graph);
  OptimumRange range(known_of(arguments.graph, graph));
  range.add(record, arguments.solver);
  return status_of(range);
}

}  // namespace

void add_solve(const Command& program) {
  static SolveArguments arguments;
  const Command command = program.subcommand(
      "solve", "Print a feedback vertex or arc set; on SIGTERM or SIGINT, the best so far",
      {"fvslab solve pardalos/P100-500 --time-limit 1", "fvslab solve --time-limit 5 < graph.gr",
       "fvslab solve gnm/1000-3000-7 --solver sa-fvsp-nns --param max_fail=50 --seed 3",
       "fvslab solve imports.csv --remove arcs --cost-attribute uses --solutions 5",
       "fvslab solve graph.gr --solver exact --certificate graph.cert"});
  arguments.graph.declare(command);
  arguments.graph.declare_objective(command);
  command.text("--solver", arguments.solver, "ID", "See `fvslab solvers` (default: flagship)");
  command.number("--seed", arguments.seed, 0, UINT64_MAX, "Default: 1");
  command.number(
      "--time-limit", arguments.limits.cpu_seconds, kMinCpuSeconds, kMaxCpuSeconds,
      "CPU seconds, without the reading of the graph (default: no limit; Ctrl-C ends it)");
  command.number("--work-limit", arguments.limits.work, 1, kMaxWork,
                 "Solver steps: the same result on every machine");
  command.number("--solutions", arguments.solutions, 1, 1'000'000'000,
                 "Print up to N minimum sets, with an empty line between them");
  command.list("--param", arguments.params, "KEY=VALUE", "Set a parameter (repeatable)");
  command.text("--reductions", arguments.reductions, "A,B",
               "Reduction rules to run first, as in `fvslab reduce`");
  command.each("--certificate", "FILE",
               "With --solver exact: write the proof of the lower bound, for fvslab-check",
               [](const std::string& path) {
                 if (arguments.certificate)
                   throw InputError("--certificate: expected one file, found a second: {}",
                                    quote(path));
                 arguments.certificate = path;
               });
  add_plugin_option(command);
  command.on_run([] { return solve(arguments); });
}

}  // namespace fvslab
