#include "analysis/gate/gate.hpp"
#include "cli/commands.hpp"
#include "harness/config/published.hpp"
#include "harness/host/plugins.hpp"
#include "records/baseline.hpp"

namespace fvslab {
namespace {

constexpr std::string_view kPublished = "published:";

struct CompareArguments {
  std::string base;
  std::string fresh;
  LabelChoice labels;
  std::optional<double> threshold;
  std::optional<double> alpha;
  GateOptions gate;
  std::string format = "text";
};

Pairings pairings_of(const CompareArguments& arguments) {
  const LabelChoice& labels = arguments.labels;
  if (arguments.fresh.empty() &&
      (labels.base.empty() || labels.fresh.empty() || arguments.base.starts_with(kPublished))) {
    throw InputError("give NEW, or both --base-label and --new-label to compare within one folder");
  }
  Evidence fresh(read_baseline(arguments.fresh.empty() ? arguments.base : arguments.fresh));
  std::set<std::string> solvers;
  for (const Entry& entry : fresh.experiment().entries) {
    const std::string note = other_build_note(entry);
    if (!note.empty() && (labels.fresh.empty() || labels.fresh == entry.label) &&
        solvers.insert(entry.solver).second)
      fresh.add(DoubtKind::kOtherBuild, note + '.');
  }
  if (!arguments.base.starts_with(kPublished))
    return pair_runs(Evidence(read_baseline(arguments.base)), fresh, labels,
                     arguments.gate.measures());
  if (arguments.gate.measures().size() > 1)
    throw InputError("a published table can be gated only on sizes");
  return pair_with_paper(read_published(arguments.base.substr(kPublished.size()), ""), fresh,
                         labels);
}

int compare(const CompareArguments& arguments) {
  GateOptions options = arguments.gate;
  if (options.strict && options.allow_too_few)
    throw InputError("--strict and --allow-too-few contradict each other");
  options.threshold_percent = arguments.threshold.value_or(options.threshold_percent);
  options.alpha = arguments.alpha.value_or(options.alpha);
  const Gate gate(pairings_of(arguments), options);
  if (arguments.format == "text") print_result(to_plain_text(gate.document()));
  if (arguments.format == "markdown") print_result(to_markdown(gate.document()));
  if (arguments.format == "latex") print_result(to_latex(gate.document(), "gate"));
  if (arguments.format == "json") print_result(gate.json());
  if (arguments.format == "junit") print_result(gate.junit());
  return gate.passes() ? kSuccess : kCheckFailed;
}

}  // namespace

void add_compare(const Command& program) {
  static CompareArguments arguments;
  const Command command = program.subcommand(
      "compare",
      "The regression gate: exit 1 for a regression, a wrong bound, or failed, missing or too few "
      "runs",
      {"fvslab compare baseline.json out/new --strict --format junit > gate.xml",
       "fvslab compare out/mine --base-label trsa --new-label mine",
       "fvslab compare published:zhang2024-table3 out/mine --base-label TRSA --new-label mine"});
  command.required("BASE", arguments.base, "A result folder, a baseline file, or published:TABLE");
  command.text("NEW", arguments.fresh, "", "A result folder or a baseline file (default: BASE)");
  command.text("--base-label", arguments.labels.base, "LABEL",
               "Compare only this label or published column");
  command.text("--new-label", arguments.labels.fresh, "LABEL", "Compare it with this label");
  command.number("--threshold", arguments.threshold, 0, 1e6,
                 "The rise in size, in percent, that is let pass (default: 0.25)");
  command.number("--alpha", arguments.alpha, 1e-9, 0.5,
                 "The chance of a false alarm (default: 0.05)");
  command.number("--time-threshold", arguments.gate.time_threshold_percent, 0, 1e6,
                 "Gate on CPU time too: the rise, in percent, that is let pass (default for exact "
                 "entries: 25)");
  command.number("--memory-threshold", arguments.gate.memory_threshold_percent, 0, 1e6,
                 "Gate on peak memory too, in the same way");
  command.flag("--strict", arguments.gate.strict, "Exit 1 when the gate is undecided");
  command.flag("--allow-too-few", arguments.gate.allow_too_few,
               "Exit 0 when there are too few runs to decide");
  command.choice("--format", arguments.format, {"text", "markdown", "latex", "json", "junit"},
                 "Default: text");
  command.on_run([] { return compare(arguments); });
}

}  // namespace fvslab
