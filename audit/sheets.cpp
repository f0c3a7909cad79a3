#include "audit/sheets.hpp"

#include <nlohmann/json.hpp>

#include <map>

#include "support/cell_reader.hpp"
#include "support/error.hpp"
#include "support/json.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

using Cells = std::vector<std::string>;

void erase_all(std::string& text, std::string_view part) {
  for (std::size_t at = 0; (at = text.find(part, at)) != std::string::npos;)
    text.erase(at, part.size());
}

/// Marks such as bold type and the star of an optimum are a release's own conclusions.
std::string without_markup(std::string_view cell) {
  std::string text(cell);
  for (const char* part :
       {"\\textbf", "\\textless", "\\textgreater", "&lt;", "<", ">", "†", "‡", "\\", "{", "}", "*"})
    erase_all(text, part);
  return std::string(trim(text));
}

Sheet sheet_with(Cells columns) {
  std::map<std::string, int> seen;
  for (std::string& column : columns) {
    if (const int count = ++seen[column]; count > 1) column += fmt::format(" ({})", count);
  }
  return {std::move(columns)};
}

Cells cells_between(std::string_view line, std::string_view separator) {
  Cells cells;
  for (std::size_t end = 0; end != std::string_view::npos;) {
    end = line.find(separator);
    cells.push_back(without_markup(line.substr(0, end)));
    line.remove_prefix(end == std::string_view::npos ? 0 : end + separator.size());
  }
  return cells;
}

/// In CSV, an apostrophe keeps a spreadsheet from running a text.
std::string without_guard(std::string_view cell) {
  return std::string(trim(cell.substr(cell.starts_with('\'') ? 1 : 0)));
}

Sheet csv_sheet(std::string_view text) {
  Sheet sheet = sheet_with(CellReader({','}).take_record(text));
  while (!text.empty()) {
    sheet.rows.push_back(CellReader({','}).take_record(text));
    if (sheet.rows.back().empty()) throw InputError("a quote is never closed, or text follows it");
    for (std::string& cell : sheet.rows.back()) cell = without_guard(cell);
  }
  return sheet;
}

Sheet json_sheet(const Json& rows) {
  Sheet sheet;
  for (const Json& row : rows) {
    if (sheet.rows.empty()) {
      for (const auto& item : row.items()) sheet.columns.push_back(item.key());
    }
    Cells& cells = sheet.rows.emplace_back();
    for (const std::string& column : sheet.columns) {
      const Json& value = row.at(column);
      cells.push_back(value.is_string() ? value.get<std::string>()
                      : value.is_null() ? ""
                                        : to_text(value));
      cells.back() = without_guard(cells.back());
    }
  }
  return sheet;
}

std::vector<Sheet> markdown_sheets(const std::string& text) {
  std::vector<Sheet> sheets;
  Cells last;
  for (const std::string_view line : split(text, '\n')) {
    if (!line.starts_with('|') || line.size() < 4) continue;
    if (line.find_first_not_of("|-:") == std::string_view::npos) {
      if (!sheets.empty() && !sheets.back().rows.empty()) sheets.back().rows.pop_back();
      sheets.push_back(sheet_with(last));
    } else {
      last = cells_between(line.substr(1, line.size() - 2), " | ");
      if (!sheets.empty()) sheets.back().rows.push_back(last);
    }
  }
  return sheets;
}

std::vector<Sheet> latex_sheets(const std::string& text) {
  std::vector<Sheet> sheets;
  bool awaits_header = false;
  for (const std::string_view line : split(text, '\n')) {
    awaits_header = awaits_header || line.starts_with("\\begin{tabular}");
    if (line.find(" & ") == std::string_view::npos || line.starts_with("\\multicolumn")) continue;
    if (std::exchange(awaits_header, false)) {
      sheets.push_back(sheet_with(cells_between(line, " & ")));
    } else if (!sheets.empty()) {
      sheets.back().rows.push_back(cells_between(line, " & "));
    }
  }
  return sheets;
}

void add_page_grid(const Json& grid, std::vector<Sheet>& sheets) {
  Cells columns;
  for (const Json& column : grid.at("columns")) {
    const std::string group = column.at("group");
    columns.push_back((group.empty() ? "" : group + ": ") + column.at("name").get<std::string>());
  }
  Sheet& sheet = sheets.emplace_back(sheet_with(columns));
  for (const char* part : {"rows", "footer"}) {
    for (const Json& row : grid.at(part)) {
      Cells& cells = sheet.rows.emplace_back();
      for (const Json& cell : row) cells.push_back(without_markup(cell.get<std::string>()));
    }
  }
}

std::vector<Sheet> page_sheets(const std::string& html) {
  constexpr std::string_view kStart = R"(<script type="application/json" id="data">)";
  const std::size_t start = html.find(kStart);
  if (start == std::string::npos) throw InputError("it has no data");
  const std::size_t first = start + kStart.size();
  const Json data = Json::parse(html.substr(first, html.find('<', first) - first));
  std::vector<Sheet> sheets;
  for (const char* list : {"answers", "sections"}) {
    for (const Json& section : data.at(list)) {
      for (const Json& grid : section.at("grids")) add_page_grid(grid, sheets);
    }
  }
  if (data.contains("instance_rows")) add_page_grid(data["instance_rows"], sheets);
  return sheets;
}

}  // namespace

std::vector<Sheet> read_sheets(const Path& name, const std::string& text) try {
  const Path kind = name.extension();
  if (kind == ".csv" && !text.empty()) return {csv_sheet(text)};
  // That of a published table is no list of rows. Its CSV has the same figures.
  if (kind == ".json" && !text.starts_with('{')) return {json_sheet(Json::parse(text))};
  if (kind == ".md") return markdown_sheets(text);
  if (kind == ".tex") return latex_sheets(text);
  return name == "report.html" ? page_sheets(text) : std::vector<Sheet>();
} catch (const Json::exception& error) {
  throw InputError("{}", error.what());
}

}  // namespace fvslab
