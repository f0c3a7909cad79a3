#include "analysis/render/document.hpp"
#include "cli/commands.hpp"
#include "solvers/reduction.hpp"
#include "solvers/registry.hpp"

namespace fvslab {
namespace {

Grid parameter_grid(const Solver& solver) {
  Grid grid;
  for (const char* name : {"parameter", "default", "values", "meaning"}) {
    grid.columns.push_back({"", name, true});
  }
  for (const Parameter& p : solver.parameters) {
    grid.rows.push_back(
        {std::string(name_of(p)), to_string(default_of(p)), domain_of(p), std::string(help_of(p))});
  }
  return grid;
}

std::string solver_list() {
  std::string text;
  for (const Solver* solver : all_solvers()) {
    text += fmt::format("{:<14}{}\n", solver->id, solver->summary);
  }
  for (const Reduction* rule : own_rules())
    text += fmt::format("{:<13} A reduction rule: {}\n", rule->id, rule->summary);
  return text;
}

std::string solver_page(const Solver& solver) {
  std::string text = to_plain_text(
      {fmt::format("{}: {}", solver.id, solver.summary),
       {std::string(solver.citation), fmt::format("A step of work is {}.", solver.step)}});
  for (const Row& row : parameter_grid(solver).rows) {
    text += fmt::format("\n{} = {}  ({})\n    {}\n", row[0], row[1], row[2], row[3]);
  }
  return text;
}

std::string reference_page() {
  Document page{"Solver parameters", {"Generated from the declarations by scripts/generate."}};
  for (const Solver* solver : all_solvers()) {
    page.grids.push_back(parameter_grid(*solver));
    page.grids.back().caption = solver->id;
  }
  return to_markdown(page);
}

}  // namespace

void add_solvers(const Command& program) {
  static std::string id;
  static bool markdown = false;
  const Command command =
      program.subcommand("solvers", "List the solvers, or show one's citation and parameters",
                         {"fvslab solvers", "fvslab solvers sa-fvsp"});
  command.text("ID", id, "", "A solver");
  command.flag("--markdown", markdown, "Print the parameters of all solvers as a reference page");
  add_plugin_option(command);
  command.on_run([] {
    if (markdown) {
      print_result(reference_page());
    } else {
      print_result(id.empty() ? solver_list() : solver_page(find_solver(id)));
    }
    return kSuccess;
  });
}

}  // namespace fvslab
