#include <fmt/format.h>

#include "analysis/ranking/view.hpp"
#include "analysis/report/parts.hpp"
#include "records/experiment_json.hpp"
#include "support/subprocess.hpp"
#include "support/text.hpp"

namespace fvslab {

Document provenance_document(const Study& results) {
  const Experiment& experiment = results.experiment();
  std::vector<Json> entries;
  for (const Entry& entry : experiment.entries) {
    const std::string reductions =
        entry.reductions.empty() ? "" : " behind " + join(entry.reductions);
    std::vector<std::string> words = entry.command;
    for (const auto& [name, value] : entry.env) words.insert(words.begin(), name + '=' + value);
    entries.push_back(
        {{"label", entry.label},
         {"runs", entry.command.empty() ? entry.solver + reductions : shell_words(words)},
         {"limits", describe(entry.limits_in_force())},
         {"build", entry.solver_build},
         {"parameters", settings_text(entry.params)}});
  }
  std::vector<Json> instances;
  for (const Instance& i : experiment.instances) {
    instances.push_back(
        {{"instance", i.name}, {"vertices", i.vertices}, {"arcs", i.arcs}, {"sha256", i.sha256}});
  }
  const std::vector<Json> machines(results.provenance().begin(), results.provenance().end());

  Document document{
      "Provenance of " + experiment.name,
      {fmt::format("To repeat it: {} --out NEW-FOLDER", experiment.command)},
      {grid_of(machines, {"started", "version", "commit", "cpu_model", "jobs", "compiler", "flags"},
               0),
       grid_of(entries, {"label", "runs", "limits", "build", "parameters"}, 0),
       grid_of(instances, {"instance", "vertices", "arcs", "sha256"}, 0)}};
  document.grids[0].caption = "Programs and machines";
  document.grids[1].caption = "Solvers";
  document.grids[2].caption = "Graphs";
  return document;
}

}  // namespace fvslab
