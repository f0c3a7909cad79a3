#include "datasets/formats/tables/table.hpp"

#include <algorithm>
#include <set>

namespace fvslab {
namespace {

constexpr std::size_t kSampledBytes = 1 << 20;
constexpr std::size_t kSampledColumns = 32;
constexpr std::size_t kRunRows = 256;
constexpr std::ptrdiff_t kMostTitleRows = 3;

bool spans_lines(const Cells& cells) {
  return std::ranges::any_of(
      cells, [](const std::string& cell) { return cell.find('\n') != std::string::npos; });
}

/// Keeps the comments that have the shape of a row.
void keep_signed_rows(Table& table, const TableRows& rows) {
  const std::size_t width = table.width > 0 ? table.width : table.header.names.size();
  for (const auto& [line, comment] : rows.comments()) {
    if (line <= std::max(table.header.line, table.style.title_line)) continue;
    const std::string_view rest = table.input.text.substr(comment.data() - table.input.text.data());
    const GraphText from_here = {rest, table.input.source, table.input.options};
    TableRows as_row(from_here, {table.style.dialect, true});
    const bool is_row = is_signed_name(comment) && as_row.next() && as_row.line() == 1;
    Cells cells = is_row ? as_row.kept().cells : cells_of(comment, table.style.dialect);
    if (cells.size() >= 2 && (cells.size() == width || width == 0 || spans_lines(cells)))
      table.signed_rows.push_back({line, std::move(cells)});
  }
}

/// A title, or Excel's "sep=;", is a lone cell of text above wider rows.
std::size_t last_title_line(const std::vector<KeptRow>& opening, Dialect dialect) {
  const auto is_title = [&](const KeptRow& row) {
    const std::string& text = row.cells[0];
    // A header may be typed with blanks above rows that have tabs or commas.
    return std::ranges::count(row.cells, "") + 1 == std::ssize(row.cells) && !text.empty() &&
           !is_number(text) && named_ends(cells_of(text, {Dialect::kBlanks})).empty();
  };
  const auto body = std::ranges::find_if_not(opening, is_title);
  const bool has_title =
      body != opening.begin() && body != opening.end() && body - opening.begin() <= kMostTitleRows;
  return has_title && dialect.separator != Dialect::kBlanks ? (body - 1)->line : 0;
}

/// Stops at a broken row, and with `stops_if_ragged` at a ragged one.
Table survey(const GraphText& input, TableStyle style, bool stops_if_ragged) {
  if (input.options.format.empty() || input.options.format == "matrix")
    style.title_line = last_title_line(opening_rows(input, style), style.dialect);
  Table table{input, style, opening_rows(input, style)};
  table.header = find_header(table);
  const std::size_t stride = 1 + input.text.size() / kSampledBytes;
  table.is_sampled_whole = stride == 1;
  std::size_t filled_width = 0;
  TableRows rows = table.rows();
  for (; rows.next(); ++table.row_count) {
    if (rows.is_broken()) {
      table.broken_line = rows.line();
      break;
    }
    if (table.row_count == 0) {
      table.first_line = rows.line();
      table.width = rows.size();
      filled_width = rows.filled_size();
      table.columns.resize(std::min(table.width, kSampledColumns));
    }
    if (rows.size() != table.width && table.ragged_line == 0 &&
        rows.filled_size() != filled_width) {
      table.ragged_line = rows.line();
      table.ragged_width = rows.size();
      if (stops_if_ragged) break;
    }
    if (table.row_count / kRunRows % stride != 0) continue;
    for (std::size_t column = 0; column < table.columns.size(); ++column)
      table.columns[column].add(rows[column], table.row_count);
  }
  for (ColumnSample& column : table.columns) column.finish();
  keep_signed_rows(table, rows);
  return table;
}

/// Whether lines such as "#ai,#ml" are rows. They are if such names stand in later columns too.
/// Otherwise they may be rows that were commented out, whose names are then met without the sign.
bool signs_start_names(const Table& table) {
  std::set<std::string_view> names;
  std::set<std::string_view> without_sign;
  for (const KeptRow& row : table.signed_rows) {
    if (!is_signed_name(row.cells[0])) continue;
    if (std::ranges::count_if(row.cells, is_signed_name) > 1 || spans_lines(row.cells)) return true;
    names.insert(row.cells[0]);
    without_sign.insert(std::string_view(row.cells[0]).substr(1));
  }
  if (names.empty()) return false;
  bool is_met_without_sign = false;
  for (TableRows rows = table.rows(); rows.next();) {
    for (std::size_t column = 0; column < rows.size(); ++column) {
      const std::string_view cell = rows[column].text;
      if (is_signed_name(cell) && (column == 1 || names.contains(cell))) return true;
      is_met_without_sign = is_met_without_sign || (column < 2 && without_sign.contains(cell));
    }
  }
  const bool are_numbers = table.column(0).kind() == ColumnSample::kWholeNumbers &&
                           std::ranges::all_of(without_sign, is_number);
  const bool is_like_csv = table.style.dialect.separator != Dialect::kBlanks &&
                           (table.header.is_a_row() || table.signed_rows.size() > table.row_count);
  return is_like_csv && !is_met_without_sign && !are_numbers;
}

}  // namespace

TableRows Table::rows() const {
  const bool may_be_repeated =
      header.is_a_row() && !header.is_guess && !is_number(header.names.back());
  return {input, style, {header.line, may_be_repeated ? header.names : Cells()}};
}

const ColumnSample& Table::column(std::size_t index) const {
  static const ColumnSample kNone;
  return index < columns.size() ? columns[index] : kNone;
}

Table survey_table(const GraphText& input) {
  const std::vector<Dialect> dialects = likely_dialects(input);
  for (std::size_t i = 0;; ++i) {
    const bool is_last = i + 1 == dialects.size();
    Table plain = survey(input, {dialects[i]}, !is_last);
    Table table =
        signs_start_names(plain) ? survey(input, {dialects[i], true}, !is_last) : std::move(plain);
    if (is_last && table.broken_line > 0) input.fail(table.broken_line, kBrokenQuote);
    if (is_last || (table.broken_line == 0 && table.ragged_line == 0)) return table;
  }
}

}  // namespace fvslab
