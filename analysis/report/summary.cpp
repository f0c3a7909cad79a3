#include <fmt/format.h>

#include "analysis/ranking/view.hpp"
#include "analysis/report/parts.hpp"
#include "analysis/statistics/measures.hpp"
#include "records/export.hpp"
#include "records/summary_file.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

Row summary_row(const Evidence& evidence, const RunId& id) {
  const Experiment& experiment = evidence.experiment();
  const Evidence::Cell& cell = evidence.cell(id.instance, id.entry);
  const Sample& sizes = cell.sizes;
  const auto size = [&](double value) { return experiment.shown_size(id.instance, value); };
  const Instance& instance = experiment.instances[id.instance];
  const auto shown = [&](double value, std::uint32_t decimals, std::size_t needed = 1) {
    return sizes.count < needed ? "-" : fmt::format("{:.{}f}", value, decimals + instance.decimals);
  };
  const auto bound = evidence.lower_bound(id.instance);
  const double gap = sizes.min - static_cast<double>(bound.value_or(0));
  const std::string gap_text = gap == 0 ? "optimal" : shown(gap / instance.units_in_one(), 0);
  return {instance.name,
          experiment.entries[id.entry].label,
          std::to_string(cell.runs),
          std::to_string(cell.failed),
          shown(std::min(size(sizes.min), size(sizes.max)), 0),
          shown(size(sizes.mean), 2),
          shown(std::max(size(sizes.min), size(sizes.max)), 0),
          shown(sizes.sample_deviation() / instance.units_in_one(), 2, 2),
          cell.runs > cell.failed ? fmt::format("{:.3f}", cell.mean_cpu_seconds) : "-",
          bound ? shown(size(static_cast<double>(*bound)), 0, 0) +
                      (evidence.is_certified(id.instance) ? "**" : "")
                : "-",
          bound && sizes.count > cell.failed ? gap_text : "-"};
}

/// What a label says of the optimum, where the columns "bound" and "gap" do not say it.
std::string word_of(const Evidence& evidence, const RunId& id) {
  const Evidence::Cell& cell = evidence.cell(id.instance, id.entry);
  const std::string bound =
      evidence.experiment().instances[id.instance].size_text(cell.bound().value_or(0));
  std::vector<std::string> words;
  if (cell.is_wrong()) words.push_back("WRONG: claims at least " + bound);
  if (cell.without_solution() > 0)
    words.push_back(cell.runs > 1 ? fmt::format("{} unsolved", cell.without_solution())
                                  : "unsolved");
  const bool is_its_word =
      !evidence.experiment().entries[id.entry].proves() && cell.bound() > cell.certified_bound();
  if (is_its_word && !cell.is_wrong()) {
    const bool is_met =
        cell.sizes.count > cell.failed && cell.sizes.min == static_cast<double>(*cell.bound());
    words.push_back(is_met ? "claims it is minimum" : "claims at least " + bound);
  }
  return join(words, "; ");
}

}  // namespace

void export_runs_and_summary(const Study& results, const Path& folder) {
  const Evidence& evidence = results.evidence;
  export_runs(results, std::bind_front(&Evidence::is_refuted, &evidence), folder);
  const auto notes_on = [&](const RunId& id) {
    return CellNotes{evidence.lower_bound(id.instance),
                     evidence.is_certified(id.instance),
                     evidence.experiment().instances[evidence.graph_of(id.instance)].name,
                     evidence.doubts(id.entry, {&id.instance, 1}).names(),
                     evidence.cell(id.instance, id.entry).observed(),
                     std::bind_front(&Evidence::is_refuted, &evidence, id.instance)};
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
  const std::vector<RunId> cells = results.cells();
  const bool has_words = std::ranges::any_of(
      cells, [&](const RunId& cell) { return !word_of(results.evidence, cell).empty(); });
  if (has_words) grid.columns.push_back({"", "own word", true});
  for (const RunId& cell : cells) {
    grid.rows.push_back(summary_row(results.evidence, cell));
    if (has_words) grid.rows.back().push_back(word_of(results.evidence, cell));
  }
  for (const Skipped& skipped : experiment.skipped) {
    for (const Entry& entry : experiment.entries)
      grid.rows.emplace_back(Row{skipped.name, entry.label, "not run", "0"})
          .resize(grid.columns.size(), "-");
  }
  Document document = titled(experiment.name, results.evidence,
                             results.evidence.doubts().only({DoubtKind::kReportedBound}));
  document.grids = {grid};
  document.notes = {
      "The bound is a limit on the optimum, from the catalogue or a built-in solver's proof, and "
      "with ** from a checked certificate. The gap is "
      "how far the label's best run is from it."};
  if (has_words) document.notes.back() += " A program's own word gives no bound.";
  if (!experiment.description.empty()) document.lead = {experiment.description};
  return document;
}

Document instance_document(const Study& results) {
  const Evidence& evidence = results.evidence;
  Document document = summary_document(results);
  Grid& grid = document.grids.front();
  std::ranges::find(grid.columns, "gap", &Column::name)->name = "best above bound";
  grid.columns.insert(grid.columns.begin() + 2, {"", "gap %"});
  for (Row& row : grid.rows) row.insert(row.begin() + 2, "-");
  for (std::size_t row = 0; const RunId& id : results.cells()) {
    const Sample& sizes = evidence.cell(id.instance, id.entry).sizes;
    if (sizes.count > 0 && (evidence.best_found(id.instance) ||
                            results.experiment().instances[id.instance].best_known))
      grid.rows[row][2] =
          fmt::format("{:.2f}", percent_above(sizes.mean, evidence.reference_size(id.instance)));
    ++row;
  }
  document.notes = {
      "The gap is how far the mean lies above the best size known, or else the best of any run "
      "here. "
      "The bound is a limit on the optimum, from the catalogue or a built-in solver's proof, and "
      "with ** from a checked certificate. \"Best above bound\" is a size, not a percentage; the "
      "files call it \"gap\" and gap_to_bound."};
  return document;
}

}  // namespace fvslab
