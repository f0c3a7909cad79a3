#include "analysis/gate/tuning_verdict.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/ranking/view.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

/// The finding by which the test goes: for an exact entry, the first in which the sides differ of
/// the solved graphs, the time and the size. Any finding that fails goes before those.
const LabelFinding& deciding(const Gate& gate) {
  return *std::ranges::min_element(gate.findings(), {}, [](const LabelFinding& test) {
    const Measure measure = test.pairing.measure;
    return std::tuple(test.finding > Finding::kRegression, test.overall.percent == 0,
                      measure != Measure::kUnsolved, measure == Measure::kSize);
  });
}

std::string value_of(const Entry& entry, const std::string& parameter) {
  const auto found = entry.params.find(parameter);
  return found == entry.params.end() ? "-" : setting_text(found->second);
}

}  // namespace

TuningVerdict::TuningVerdict(const Evidence& evidence)
    : evidence_(evidence),
      rival_(evidence.experiment().entries.at(0)),
      leader_(evidence.experiment().entries.at(1)),
      gate_(pair_runs(evidence, evidence, {rival_.label, leader_.label}), {}) {}

std::string TuningVerdict::objection() const {
  const LabelFinding& test = deciding(gate_);
  if (test.finding == Finding::kWrong) return "gave a wrong bound in the test";
  if (test.pairing.failed > 0) return "failed runs of the test";
  // Where the rival failed, the pairs that are left flatter it.
  const bool lost =
      test.overall.percent > 0 && evidence_.failures_of(0) + evidence_.failures_of(1) == 0;
  return lost || test.finding == Finding::kRegression
             ? fmt::format("lost to the {} in the test", rival_.label)
             : "";
}

bool TuningVerdict::shows_a_gain() const {
  return std::ranges::count(gate_.findings(), Finding::kImprovement, &LabelFinding::finding) > 0;
}

Document TuningVerdict::document() const {
  const Experiment& experiment = evidence_.experiment();
  Grid grid{.columns = {{"", "parameter", true}, {"", leader_.label}, {"", rival_.label}}};
  std::vector<std::string> chosen;
  for (const std::string& name : leader_.swept) {
    grid.rows.push_back({name, value_of(leader_, name), value_of(rival_, name)});
    chosen.push_back(name + '=' + value_of(leader_, name));
  }

  std::string verdict = "Its test is not finished.";
  std::vector<std::string> notes;
  if (evidence_.runs_of(0) == evidence_.runs_of(1) &&
      2 * evidence_.runs_of(1) >= experiment.run_count()) {
    notes = gate_.document().lead;
    const std::string reason = objection();
    verdict = fmt::format("There is no winner: this setting {}.", reason);
    if (reason.empty()) {
      verdict = fmt::format("Over {} that the race did not see, it {} the {}.",
                            count_of(experiment.instances.size(), "instance"),
                            shows_a_gain() ? "beats" : "is not shown to beat", rival_.label);
      notes.emplace_back("winner.json has the entry for a config.");
    }
    notes.emplace_back(
        "This test is the gate's, which pairs runs by instance and seed. The p-values "
        "further down have only one figure for each instance.");
  }
  if (!rival_.command.empty()) {
    notes.push_back(
        fmt::format("An outside program has no defaults, so \"{}\" stands in for them: the middle "
                    "of each parameter's range or list.",
                    rival_.label));
  }
  return {"The tuned setting",
          {fmt::format("The race chose {}. {}", join(chosen), verdict)},
          {grid},
          notes};
}

}  // namespace fvslab
