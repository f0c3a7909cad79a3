#include <fmt/format.h>

#include "analysis/ranking/view.hpp"
#include "analysis/report/parts.hpp"
#include "records/summary_file.hpp"

namespace fvslab {
namespace {

Row summary_row(const Evidence& evidence, const RunId& id) {
  const Experiment& experiment = evidence.experiment();
  const Evidence::Cell& cell = evidence.cell(id.instance, id.entry);
  const Sample& sizes = cell.sizes;
  const auto size = [&](double value) { return experiment.shown_size(id.instance, value); };
  const auto shown = [&](double value, int decimals, std::size_t needed = 1) {
    return sizes.count < needed ? "-" : fmt::format("{:.{}f}", value, decimals);
  };
  const auto bound = evidence.lower_bound(id.instance);
  const double gap = sizes.min - static_cast<double>(bound.value_or(0));
  const std::string gap_text = gap == 0 ? "optimal" : shown(gap, 0);
  return {experiment.instances[id.instance].name,
          experiment.entries[id.entry].label,
          std::to_string(sizes.count),
          std::to_string(cell.failed),
          shown(std::min(size(sizes.min), size(sizes.max)), 0),
          shown(size(sizes.mean), 2),
          shown(std::max(size(sizes.min), size(sizes.max)), 0),
          shown(sizes.sample_deviation(), 2, 2),
          shown(cell.mean_cpu_seconds, 3, cell.failed + 1),
          bound ? shown(size(static_cast<double>(*bound)), 0, 0) : "-",
          bound && sizes.count > cell.failed ? gap_text : "-"};
}

}  // namespace

void export_summary(const Study& results, const Path& folder) {
  const Evidence& evidence = results.evidence;
  const auto notes_on = [&](const RunId& id) {
    return CellNotes{evidence.lower_bound(id.instance),
                     evidence.experiment().instances[evidence.graph_of(id.instance)].name,
                     evidence.doubts(id.entry, {&id.instance, 1}).names(),
                     evidence.cell(id.instance, id.entry).observed()};
  };
  write_summary(results, notes_on, folder);
}

Document summary_document(const Study& results) {
  const Experiment& experiment = results.experiment();
  Grid grid{experiment.show_dag ? "Sizes of the remaining DAG" : "",
            {{"", "instance", true}, {"", "label", true}}};
  for (const char* name :
       {"runs", "failed", "min", "mean", "max", "stdev", "CPU s", "bound", "gap"})
    grid.columns.push_back({"", name});
  for (const RunId& cell : results.cells())
    grid.rows.push_back(summary_row(results.evidence, cell));
  for (const Skipped& skipped : experiment.skipped) {
    for (const Entry& entry : experiment.entries)
      grid.rows.emplace_back(Row{skipped.name, entry.label, "not run", "0"})
          .resize(grid.columns.size(), "-");
  }
  Document document = titled(experiment.name, results.evidence,
                             results.evidence.doubts().only({DoubtKind::kReportedBound}));
  document.grids = {grid};
  document.notes = {
      "The bound is a proven limit on the optimum, from these runs or the catalogue. The gap is "
      "how far the label's best run is from it."};
  if (!experiment.description.empty()) document.lead = {experiment.description};
  return document;
}

}  // namespace fvslab
