#include "analysis/ranking/view.hpp"

#include <fmt/format.h>

#include <cmath>

#include "analysis/ranking/summary.hpp"
#include "records/export.hpp"

namespace fvslab {
namespace {

std::string cell_text(const Json& value, int decimals) {
  if (value.is_null()) return "-";
  if (value.is_string()) return value;
  if (!value.is_number_float()) return to_text(value);
  const auto number = value.get<double>();
  const bool would_vanish = number != 0 && rounded(number, decimals) == 0;
  return would_vanish ? fmt::format("{:.1e}", number) : fmt::format("{:.{}f}", number, decimals);
}

}  // namespace

std::string p_text(double p_value) {
  return p_value < 0.001 ? "<0.001"
                         : fmt::format("{:.3f}", std::ceil(p_value * 1000 - 1e-9) / 1000);
}

Document titled(std::string title, const Results& results) {
  return {std::move(title), protocol_notes(results)};
}

Grid grid_of(const std::vector<Json>& rows, const std::vector<std::string>& keys, int decimals) {
  Grid grid{.rows = std::vector<Row>(rows.size())};
  for (const std::string& key : keys) {
    Column& column = grid.columns.emplace_back(Column{"", key});
    std::ranges::replace(column.name, '_', ' ');
    for (std::size_t row = 0; row < rows.size(); ++row) {
      const Json& value = rows[row].at(key);
      column.is_text = column.is_text || value.is_string();
      const bool is_p_value = key.starts_with("p_") && value.is_number();
      grid.rows[row].push_back(is_p_value ? p_text(value) : cell_text(value, decimals));
    }
  }
  return grid;
}

Json figure(std::optional<double> value, int decimals) {
  return value ? Json(rounded(*value, decimals)) : Json();
}

}  // namespace fvslab
