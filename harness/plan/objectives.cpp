#include "harness/plan/objectives.hpp"

#include <algorithm>

#include "solvers/registry.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

void require_entry_fits(const Entry& entry, const Instance& instance) {
  const auto refuse = [&](std::string_view cause) {
    throw InputError("{} cannot run on {}: {}", quote(entry.label), instance.name, cause);
  };
  const bool takes_costs = entry.command.empty() && traits_of(entry.solver).takes_costs;
  if (!instance.costs_sha256.empty()) {
    if (!entry.reductions.empty() || entry.has_no_solver())
      refuse(
          "reductions cannot go with costs; flagship and exact apply those that are sound with "
          "them");
    if (!takes_costs) {
      refuse(fmt::format("{} takes no costs, and nothing that must stay; flagship and exact do",
                         entry.command.empty() ? entry.solver : "a command"));
    }
  }
  if (!instance.remove.empty() && entry.certify && !takes_costs)
    refuse("it gets the line graph, and a certificate for arcs is about the graph itself");
}

void require_whole_costs(const Instance& instance, std::string_view what) {
  if (instance.decimals == 0) return;
  throw InputError(
      "{} takes whole sizes, and the costs of {} have decimals; scale them to whole numbers", what,
      instance.name);
}

void require_table_fits(const PublishedTable& table, const Instance& instance) {
  if (std::ranges::count(table.rows, instance.name, &PublishedRow::instance) == 0) return;
  require_whole_costs(instance, table.title);
  if (!instance.file.empty()) return;
  // Of a catalogue graph, papers give what the catalogue has a best-known size for.
  const bool lists_arc_sets =
      instance.name.starts_with("debruijn/") || instance.name.starts_with("imase-itoh/");
  if (instance.costs_sha256.empty() && instance.remove.empty() != lists_arc_sets) return;
  throw InputError(
      "{} counts the {} removed from {}, with no costs; this config asks for something else",
      table.title, lists_arc_sets ? "arcs" : "vertices", instance.name);
}

}  // namespace

void require_objectives_fit(const Experiment& experiment) {
  for (const Instance& instance : experiment.instances) {
    for (const Entry& entry : experiment.entries) require_entry_fits(entry, instance);
    for (const TableSpec& table : experiment.tables) require_table_fits(table.published, instance);
    for (const PublishedTable& table : experiment.published) require_table_fits(table, instance);
    for (const ClaimSpec& claim : experiment.claims) {
      if (claim.sizes.contains(instance.name))
        require_whole_costs(instance, "the claim " + quote(claim.text));
    }
    for (const FigureSpec& figure : experiment.figures) {
      if (!figure.classes.empty()) require_whole_costs(instance, "the figure " + quote(figure.id));
    }
  }
}

}  // namespace fvslab
