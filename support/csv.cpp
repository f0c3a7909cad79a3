#include "support/csv.hpp"

#include <algorithm>

#include "support/cell_reader.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace fvslab {

CsvTable::CsvTable(std::string_view text, std::string source) : source_(std::move(source)) {
  const std::size_t first_separator = text.find_first_of(",;\t");
  const char separator = first_separator == std::string_view::npos ? ',' : text[first_separator];
  for (std::size_t next_line = 1; !text.empty();) {
    const std::size_t line = next_line;
    const char* begin = text.data();
    std::vector<std::string> fields = CellReader({separator}).take_record(text);
    for (std::string& field : fields) field = std::string(trim(field));
    if (fields.empty())
      throw InputError("{}:{}: a quote is never closed, or text follows it", source_, line);
    next_line += std::count(begin, text.data(), '\n');
    if (std::ranges::all_of(fields, &std::string::empty)) continue;
    if (header_.empty()) {
      for (const std::string& name : fields) {
        if (!name.empty() && has_column(name)) {
          throw InputError("{}:{}: two columns are named {}", source_, line, quote(name));
        }
        header_.push_back(lowercase(name));
      }
    } else if (fields.size() != header_.size()) {
      throw InputError("{}:{}: {}, but the header has {}", source_, line,
                       count_of(fields.size(), "field"), header_.size());
    } else {
      rows_.push_back({line, std::move(fields)});
    }
  }
  if (header_.empty()) throw InputError("{}: the file is empty", source_);
}

bool CsvTable::has_column(std::string_view name) const {
  return std::ranges::count(header_, lowercase(name)) > 0;
}

const std::string& CsvTable::text(std::size_t row, std::string_view column) const {
  const auto found = std::ranges::find(header_, lowercase(column));
  if (found == header_.end()) {
    throw InputError("{}: the header has no column {}; it has {}", source_, quote(column),
                     join(header_));
  }
  return rows_.at(row).fields[found - header_.begin()];
}

std::optional<double> CsvTable::optional_number(std::size_t row, std::string_view column) const {
  if (text(row, column).empty()) return std::nullopt;
  return number(row, column);
}

double CsvTable::number(std::size_t row, std::string_view column) const {
  const std::string& field = text(row, column);
  const auto value = parse_number<double>(field);
  if (!value) {
    fail(row, fmt::format("{} is {}, not a number such as 1234.5", quote(column), quote(field)));
  }
  return *value;
}

void CsvTable::fail(std::size_t row, std::string_view cause) const {
  throw InputError("{}:{}: {}", source_, rows_.at(row).line, cause);
}

std::string csv_field(std::string_view text) {
  const bool looks_like_formula = text.find_first_of("=+-@\t\r") == 0;
  std::string field = fmt::format("{}{}", looks_like_formula ? "'" : "", text);
  if (field.find_first_of(",;\"\r\n\t") == std::string::npos) return field;
  std::string wrapped = "\"";
  for (const char c : field) wrapped.append(c == '"' ? 2 : 1, c);
  return wrapped + '"';
}

}  // namespace fvslab
