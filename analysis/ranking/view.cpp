#include "analysis/ranking/view.hpp"

#include <fmt/format.h>

#include <cmath>

#include "records/export.hpp"

namespace fvslab {
namespace {

std::string cell_text(std::string_view key, const Json& value, int decimals) {
  if (value.is_null()) return "-";
  if (value.is_string()) return value;
  if (key.starts_with("p_")) return p_text(value);
  // A parameter's value is the user's, and no measurement to round.
  if (!value.is_number_float() || key.starts_with("param_")) return to_text(value);
  const auto number = value.get<double>();
  const bool would_vanish = number != 0 && rounded(number, decimals) == 0;
  return would_vanish ? fmt::format("{:.1e}", number) : fmt::format("{:.{}f}", number, decimals);
}

}  // namespace

std::string setting_text(const Setting& setting) {
  return std::visit([](const auto& value) { return fmt::format("{}", value); }, setting);
}

std::string p_text(double p_value) {
  return p_value < 0.001 ? "<0.001"
                         : fmt::format("{:.3f}", std::ceil(p_value * 1000 - 1e-9) / 1000);
}

Document titled(std::string title, const Evidence& evidence, const Doubts& more) {
  return {.title = std::move(title), .caveats = evidence.caveats(more)};
}

std::string label_prefix(const Evidence& evidence) {
  return slug_of(evidence.experiment().name) + ':';
}

void write_rows(const std::vector<Json>& rows, const Path& stem, const Evidence& evidence) {
  if (rows.empty()) {
    for (const char* extension : {".csv", ".json"}) remove(Path(stem) += extension);
    return;
  }
  const Experiment& experiment = evidence.experiment();
  const SettingColumns settings(experiment);
  std::map<std::optional<std::size_t>, std::string> doubts = {
      {std::nullopt, evidence.doubts().names()}};
  RowWriter writer(stem);
  for (Json row : rows) {
    const auto entry = experiment.find_entry(row.value("label", ""));
    if (!doubts.contains(entry)) doubts[entry] = evidence.doubts(*entry).names();
    const std::string own = row.value("doubts", doubts[entry]);
    row.erase("doubts");
    row["protocol"] = evidence.protocol();
    if (row.contains("label")) settings.add(entry ? experiment.entries[*entry] : Entry{}, row);
    row["doubts"] = own;
    writer.add(row);
  }
  writer.commit();
}

void write_view(const View& view, const Path& stem, const Evidence& evidence, bool has_prefix) {
  if (view.rows.empty()) {
    remove_document(stem);
  } else {
    write_document(view.document, stem, has_prefix ? label_prefix(evidence) : "");
  }
  write_rows(view.rows, stem, evidence);
}

Grid grid_of(const std::vector<Json>& rows, const std::vector<std::string>& keys, int decimals) {
  Grid grid{.rows = std::vector<Row>(rows.size())};
  for (const std::string& key : keys) {
    Column& column = grid.columns.emplace_back(Column{"", key});
    std::ranges::replace(column.name, '_', ' ');
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const Json& value = rows[row].at(key);
      column.is_text = column.is_text || value.is_string();
      grid.rows[row].push_back(cell_text(key, value, decimals));
    }
  }
  return grid;
}

Json figure(std::optional<double> value, int decimals) {
  return value && std::isfinite(*value) ? Json(rounded(*value, decimals)) : Json();
}

}  // namespace fvslab
