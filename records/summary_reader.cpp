#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>
#include <set>

#include "records/summary_file.hpp"
#include "support/csv.hpp"
#include "support/json_input.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

class SummaryRow {
 public:
  SummaryRow(const CsvTable& table, std::size_t row) : table_(table), row_(row) {}

  /// Empty in a column that an older release did not write.
  std::string text(std::string_view column) const {
    return table_.has_column(column) ? table_.text(row_, column) : "";
  }

  std::optional<std::uint64_t> optional_count(std::string_view column) const {
    return text(column).empty() ? std::nullopt : std::optional(count(column));
  }

  /// In whole units, as all sizes that come from here.
  std::optional<std::uint64_t> optional_size(std::string_view column) const {
    return text(column).empty() ? std::nullopt
                                : std::optional(size_of(table_.number(row_, column), column));
  }

  /// Older releases do not say which instances are one graph, so any of one size may be.
  Instance instance(const std::string& name) const {
    const std::string graph = table_.has_column("graph") ? text("graph") : text("arcs");
    return {.name = name,
            .vertices = optional_count("vertices").value_or(0),
            .sha256 = graph.empty() ? name : graph,
            .best_known = optional_size("best_known"),
            .target = optional_size("target"),
            .lower_bound = optional_size("best_lower_bound"),
            .shape = table_.has_column("graph") ? graph : "",
            .remove = text("remove") == "arcs" ? "arcs" : "",
            .total_cost = optional_size("total_cost"),
            .decimals = static_cast<std::uint32_t>(optional_count("decimals").value_or(0))};
  }

  BaselineCell cell(const std::string& instance, const Entry& entry) const {
    BaselineCell cell{instance, entry.label};
    add_sizes(cell);
    for (const auto& [seed, size] : cell.runs) {
      if (size) cell.costs[seed] = {mean_seconds()};
    }
    if (cell.unlisted) cell.costs[cell.runs.size()] = {mean_seconds()};
    if (const auto bound = optional_size("lower_bound")) cell.bounds[0] = *bound;
    add_proofs(cell, entry);
    const auto claimed = list<double>("seconds_to_target");
    const auto verified = list<double>("verified_seconds_to_target");
    for (std::size_t run = 0; run < claimed.size(); ++run) {
      if (!claimed[run]) continue;
      const double unstated = entry.command.empty() ? *claimed[run] : HUGE_VAL;
      cell.hits[run] = {*claimed[run],
                        verified.empty() ? unstated : verified[run].value_or(HUGE_VAL)};
    }
    try {
      if (!text("observed").empty()) Json::parse(text("observed")).get_to(cell.observed);
    } catch (const std::exception& error) {
      table_.fail(row_, fmt::format("the column 'observed' cannot be read: {}", error.what()));
    }
    return cell;
  }

 private:
  double in_units(double size) const {
    return size * std::pow(10, optional_count("decimals").value_or(0));
  }

  std::uint64_t size_of(double size, std::string_view column) const {
    const double units = std::round(in_units(size));
    if (!(units >= 0 && units < 0x1p63 && std::abs(units - in_units(size)) <= 1e-12 * units))
      table_.fail(row_, fmt::format("{} is not a count", quote(column)));
    return static_cast<std::uint64_t>(units);
  }

  void add_proofs(BaselineCell& cell, const Entry& entry) const {
    const auto seconds = list<double>("seconds_to_solve");
    for (std::size_t run = 0; run < seconds.size(); ++run) {
      if (!seconds[run]) continue;
      if (!cell.runs[run] || cell.runs[run] != optional_size("lower_bound")) continue;
      cell.bounds[run] = *cell.runs[run];
      cell.solved[run] = *seconds[run];
      cell.lacks_start = entry.command.empty() && text("mean_start_seconds").empty();
    }
    cell.certified_bound = optional_size("certified_bound");
    if (text("kernel_vertices").empty()) return;
    cell.kernel = {table_.number(row_, "kernel_vertices"), table_.number(row_, "kernel_arcs"),
                   table_.number(row_, "kernel_seconds"),
                   lowercase(text("kernel_stopped")) == "true"};
  }

  std::uint64_t count(std::string_view column) const {
    const auto count = parse_number<std::uint32_t>(table_.text(row_, column));
    if (!count) table_.fail(row_, fmt::format("{} is not a count", quote(column)));
    return *count;
  }

  double mean_seconds() const {
    return table_.optional_number(row_, "mean_cpu_seconds").value_or(0);
  }

  /// One number for each run, or for none an x, or a u if it is unsolved.
  template <typename Number>
  std::vector<std::optional<Number>> list(std::string_view column) const {
    std::vector<std::optional<Number>> values;
    const std::string all = text(column);
    for (std::string_view rest = all, word; !(word = take_word(rest)).empty();) {
      if (!values.emplace_back(parse_number<Number>(word)) && word != "x" && word != "u")
        table_.fail(row_, fmt::format("{} in {} is not a number", quote(word), column));
    }
    if (!values.empty() && values.size() != count("runs"))
      table_.fail(row_, fmt::format("{} has not one value for each run", column));
    return values;
  }

  void add_sizes(BaselineCell& cell) const {
    const std::uint64_t failed = count("failed");
    const std::string words = text("sizes");
    for (std::uint64_t run = 0; const std::string_view word : split(words, ' ')) {
      if (word == "u") cell.without_solution.insert(run);
      run += word.empty() ? 0 : 1;
    }
    const std::uint64_t sizeless = failed + cell.without_solution.size();
    if (sizeless > count("runs")) table_.fail(row_, "more runs failed than there are");
    Sample valid;
    if (valid.count = count("runs") - sizeless; valid.count > 0) {
      const double mean = table_.number(row_, "mean");
      if (table_.number(row_, "min") > mean || mean > table_.number(row_, "max"))
        table_.fail(row_, "the mean is not between min and max");
      valid.min = static_cast<double>(size_of(table_.number(row_, "min"), "min"));
      valid.mean = in_units(mean);
      valid.max = static_cast<double>(size_of(table_.number(row_, "max"), "max"));
    }
    if (valid.count > 1)
      valid.squared_error = std::pow(in_units(table_.number(row_, "stdev")), 2) *
                            static_cast<double>(valid.count - 1);
    std::vector<std::optional<std::uint64_t>> sizes;
    for (const auto size : list<double>("sizes"))
      sizes.push_back(size ? std::optional(size_of(*size, "sizes")) : std::nullopt);
    if (sizes.empty()) {
      sizes.resize(failed);
      if (valid.min == valid.max) sizes.resize(count("runs"), valid.min);
      if (valid.min < valid.max) cell.unlisted = valid;
    } else if (std::ranges::count_if(sizes, std::logical_not()) != std::ptrdiff_t(sizeless)) {
      table_.fail(row_, "sizes has not one x for each failed run");
    }
    for (const auto size : sizes) cell.runs.emplace(cell.runs.size(), size);
  }

  const CsvTable& table_;
  std::size_t row_;
};

std::vector<std::string> cpus_in(const Path& provenance) {
  if (!exists(provenance)) return {};
  std::set<std::string> cpus;
  for (const JsonInput& item : JsonInput::parse(read_text(provenance), provenance).items())
    cpus.insert(item.at("cpu_model").text());
  return {cpus.begin(), cpus.end()};
}

/// The config's names by their spelling in a CSV file, where one that looks like a formula has
/// gained an apostrophe.
std::map<std::string, std::string> names_as_written(const Experiment& config) {
  std::vector<std::string> names = config.labels();
  for (const ClaimSpec& claim : config.claims)
    names.insert(names.end(), claim.instances.begin(), claim.instances.end());
  for (const TableSpec& table : config.tables) {
    for (const PublishedRow& row : table.published.rows) names.push_back(row.instance);
  }
  std::map<std::string, std::string> written;
  for (const std::string& name : names)
    written[CsvTable("text\n" + csv_field(name), "").text(0, "text")] = name;
  return written;
}

/// Fewer steps than the config's stand for that much less of the paper's time.
void scale_paper_time(Limits& limits, const Limits& planned, const std::string& instance,
                      std::uint64_t work) {
  const auto whole = planned.work_on(instance);
  if (!planned.stands_for_seconds || !whole || work >= *whole) return;
  const double share = static_cast<double>(work) / static_cast<double>(*whole);
  limits.stands_for_seconds =
      std::min(limits.stands_for_seconds, std::optional(share * *planned.stands_for_seconds));
}

}  // namespace

Baseline read_summary(const Path& folder, const Experiment& config) {
  const Path file = folder / "summary.csv";
  const CsvTable table(read_text(file), file);
  if (table.row_count() == 0) throw InputError("{}: it has no rows", file.string());
  Baseline summary{config.name, table.text(0, "protocol"), cpus_in(folder / "provenance.json")};
  summary.is_summary = true;
  summary.lacks_limits =
      !table.has_column("cpu_limit") ||
      (!table.has_column("work_limit") &&
       std::ranges::any_of(config.entries, [](const Entry& e) { return !!e.limits.work; }));
  std::map<std::string, std::string> names = names_as_written(config);
  std::set<std::string> instances;
  std::map<std::string, std::size_t> entries;
  std::set<std::pair<std::string, std::string>> cells;
  for (std::size_t index = 0; index < table.row_count(); ++index) {
    const auto name_in = [&](std::string_view column) {
      const std::string& text = table.text(index, column);
      return names.try_emplace(text, text).first->second;
    };
    const SummaryRow row(table, index);
    const std::string instance = name_in("instance");
    const std::string label = name_in("label");
    if (!cells.emplace(instance, label).second)
      table.fail(index, "this instance and label are listed twice");
    if (row.text("protocol") != summary.protocol)
      table.fail(index, "the protocol is not that of the first row");
    if (instances.insert(instance).second) summary.instances.push_back(row.instance(instance));
    if (entries.try_emplace(label, entries.size()).second) {
      const auto known = config.find_entry(label);
      Entry& entry = summary.entries.emplace_back(known ? config.entries[*known] : Entry{label});
      if (table.has_column("cpu_limit"))
        entry.limits.cpu_seconds = table.optional_number(index, "cpu_limit");
      if (table.has_column("work_limit")) entry.limits.work.reset();
    }
    if (table.has_column("work_limit") && !row.text("work_limit").empty()) {
      Limits& limits = summary.entries[entries.at(label)].limits;
      const auto work = static_cast<std::uint64_t>(table.number(index, "work_limit"));
      if (const auto known = config.find_entry(label))
        scale_paper_time(limits, config.entries[*known].limits, instance, work);
      limits.work = std::max(limits.work.value_or(0), limits.work_by_instance[instance] = work);
    }
    summary.cells.push_back(row.cell(instance, summary.entries[entries.at(label)]));
  }
  return summary;
}

}  // namespace fvslab
