#include "analysis/papers/evidence.hpp"

#include <set>

#include "analysis/ranking/scores.hpp"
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

/// One number for each run, or an x, which stands for `otherwise`.
std::vector<double> list_in(const CsvTable& summary, std::size_t row, std::string_view column,
                            double otherwise) {
  std::vector<double> values;
  if (!summary.has_column(column)) return values;
  std::string_view rest = summary.text(row, column);
  for (std::string_view word; !(word = take_word(rest)).empty();) {
    const auto value = word == "x" ? otherwise : parse_number<double>(word);
    if (!value) summary.fail(row, fmt::format("{} in {} is not a number", quote(word), column));
    values.push_back(*value);
  }
  if (!values.empty() && values.size() != count_in(summary, row, "runs"))
    summary.fail(row, fmt::format("{} has not one value for each run", column));
  return values;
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
  cell.each_size =
      list_in(summary, row, "sizes", summary.optional_number(row, "vertices").value_or(0));
  if (cell.each_size.empty() && sizes.min == sizes.max) cell.each_size.assign(runs, sizes.min);
  cell.each_time = list_in(summary, row, "seconds_to_target", HUGE_VAL);
  return cell;
}

void note_size(std::optional<double> size, const std::string& instance, Evidence& evidence) {
  if (!size) return;
  double& best = evidence.best.try_emplace(instance, *size).first->second;
  best = std::min(best, *size);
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
    CellRuns cell{summary.penalised, summary.failed, summary.cpu_seconds.mean,
                  results.penalised_sizes(*instance, *entry)};
    for (const auto seconds : summary.each_time)
      cell.each_time.push_back(seconds.value_or(HUGE_VAL));
    return cell;
  };
  Evidence evidence{protocol_notes(results), results.protocol(), results.failed_count(), runs};
  const std::vector<Instance>& instances = results.experiment().instances;
  const std::vector<std::size_t> first = first_copies(instances);
  for (std::size_t i = 0; i < instances.size(); ++i) {
    note_size(instances[i].best_known, instances[i].name, evidence);
    note_size(best_found(results, i), instances[i].name, evidence);
    if (first[i] != i) evidence.copies.insert(instances[i].name);
  }
  return evidence;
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
  for (std::size_t row = 0; row < summary.row_count(); ++row) {
    for (const char* column : {"best_known", "min"})
      note_size(summary.optional_number(row, column), summary.text(row, "instance"), evidence);
  }
  evidence.runs = [cells](const std::string& instance, const std::string& label) {
    const auto found = cells.find({as_written(instance), as_written(label)});
    return found == cells.end() ? CellRuns() : found->second;
  };
  return evidence;
}

}  // namespace fvslab
