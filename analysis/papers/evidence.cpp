#include "analysis/papers/evidence.hpp"

#include <set>

#include "analysis/ranking/summary.hpp"
#include "support/csv.hpp"
#include "support/json_input.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

std::size_t count_in(const CsvTable& summary, std::size_t row, std::string_view column) {
  const auto count = parse_number<std::uint32_t>(summary.text(row, column));
  if (!count) summary.fail(row, fmt::format("{} is not a count", quote(column)));
  return *count;
}

CellRuns cell_in(const CsvTable& summary, std::size_t row) {
  CellRuns cell{.failed = count_in(summary, row, "failed")};
  const std::size_t runs = count_in(summary, row, "runs");
  if (cell.failed > runs) summary.fail(row, "more runs failed than there are");
  Sample& sizes = cell.sizes;
  sizes.count = runs - cell.failed;
  if (sizes.count > 0) {
    sizes.min = summary.number(row, "min");
    sizes.mean = summary.number(row, "mean");
    sizes.max = summary.number(row, "max");
    if (sizes.min > sizes.mean || sizes.mean > sizes.max)
      summary.fail(row, "the mean is not between min and max");
    cell.mean_cpu_seconds = summary.number(row, "mean_cpu_seconds");
  }
  if (sizes.count > 1)
    sizes.squared_error =
        std::pow(summary.number(row, "stdev"), 2) * static_cast<double>(sizes.count - 1);
  if (cell.failed > 0) sizes = sizes.with(summary.number(row, "vertices"), cell.failed);
  return cell;
}

/// Text that looks like a formula has gained an apostrophe.
std::string as_written(const std::string& text) {
  return CsvTable("text\n" + csv_field(text), "").text(0, "text");
}

std::string cpus_in(const Path& provenance) {
  if (!exists(provenance)) return "";
  std::set<std::string> cpus;
  for (const JsonInput& item : JsonInput::parse(read_text(provenance), provenance).items())
    cpus.insert(item.at("cpu_model").text());
  return ", on " + join({cpus.begin(), cpus.end()}, " and ");
}

}  // namespace

Evidence evidence_of(const Results& results) {
  const auto runs = [&results](const std::string& name, const std::string& label) -> CellRuns {
    const auto instance = results.experiment().find_instance(name);
    const auto entry = results.experiment().find_entry(label);
    if (!instance || !entry) return {};
    const RunSummary summary = summarise(results, *instance, *entry);
    return {summary.penalised, summary.failed, summary.cpu_seconds.mean,
            results.penalised_sizes(*instance, *entry)};
  };
  return {protocol_notes(results), results.protocol(), results.failed_count(), runs};
}

Evidence read_evidence(const Path& folder) {
  const Path file = folder / "summary.csv";
  const CsvTable summary(read_text(file), file);
  if (summary.row_count() == 0) throw InputError("{}: it has no rows", file.string());
  std::map<std::pair<std::string, std::string>, CellRuns> cells;
  std::size_t most_runs = 0;
  std::size_t failed = 0;
  for (std::size_t row = 0; row < summary.row_count(); ++row) {
    const auto [cell, is_new] = cells.try_emplace(
        {summary.text(row, "instance"), summary.text(row, "label")}, cell_in(summary, row));
    if (!is_new) summary.fail(row, "this instance and label are listed twice");
    if (summary.text(row, "protocol") != summary.text(0, "protocol"))
      summary.fail(row, "the protocol is not that of the first row");
    most_runs = std::max(most_runs, cell->second.sizes.count);
    failed += cell->second.failed;
  }
  Evidence evidence{{fmt::format("Ours: {}{}, as summary.csv has it.", count_of(most_runs, "run"),
                                 cpus_in(folder / "provenance.json"))},
                    summary.text(0, "protocol"),
                    failed};
  evidence.notes.push_back(fmt::format("Protocol {}.", evidence.protocol));
  evidence.runs = [cells](const std::string& instance, const std::string& label) {
    const auto found = cells.find({as_written(instance), as_written(label)});
    return found == cells.end() ? CellRuns() : found->second;
  };
  return evidence;
}

}  // namespace fvslab
