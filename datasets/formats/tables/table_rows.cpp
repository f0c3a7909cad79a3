#include "datasets/formats/tables/table_rows.hpp"

#include <algorithm>

namespace fvslab {
namespace {

constexpr std::size_t kOpeningRows = 50;
constexpr std::size_t kMostKeptComments = 100'000;

std::string_view without_indent(std::string_view text) {
  while (text.starts_with(' ') || text.starts_with('\t')) text.remove_prefix(1);
  return text;
}

/// Nothing, or the dashes under the header of a Markdown table.
bool is_empty_or_rule(const Cell& cell) {
  const std::string_view text = cell.text;
  return text.empty() ||
         (text.size() >= 3 && (text[0] == '-' || text[0] == ':') && !cell.is_quoted &&
          text[1] == '-' && text.find_first_not_of("-:+") == std::string_view::npos);
}

}  // namespace

bool is_signed_name(std::string_view cell) {
  if (cell.size() < 2 || (cell[0] != '#' && cell[0] != '%')) return false;
  const auto second = static_cast<unsigned char>(cell[1]);
  return second >= 0x80 || second == '_' || std::isalnum(second) != 0;
}

TableRows::TableRows(const GraphText& input, const TableStyle& style, KeptRow header)
    : input_(input),
      style_(style),
      header_(std::move(header)),
      reader_(style.dialect),
      rest_(input.text) {}

std::string_view TableRows::take_line() {
  const std::string_view line = rest_.substr(0, rest_.find('\n'));
  rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
  return trim(line);
}

/// After an arc may come attributes or a remark, in which quotes and separators mean nothing.
bool TableRows::ends_early() {
  const std::string_view ahead = without_indent(rest_);
  if (ahead.starts_with('{') && trim(ahead.substr(0, ahead.find('\n'))).ends_with('}')) {
    const std::string_view braced = take_line();
    attributes_ = braced.substr(1, braced.size() - 2);
    return true;
  }
  if (style_.dialect.separator != Dialect::kBlanks || !ahead.starts_with("# ")) return false;
  take_line();
  return true;
}

void TableRows::read_row() {
  const std::string_view start = rest_;
  cells_.clear();
  attributes_ = {};
  reader_.begin_record();
  std::size_t line_breaks = 0;
  do {
    const Cell& cell = cells_.emplace_back(reader_.take(rest_));
    if (cell.is_quoted) line_breaks += std::ranges::count(cell.text, '\n');
  } while (reader_.state() == CellReader::kInRecord && (size() < 2 || !ends_early()));
  input_.check_length(line_, start.size() - rest_.size());
  is_broken_ = reader_.state() == CellReader::kBroken;
  next_line_ = line_ + 1 + (is_broken_ ? 0 : line_breaks);
  if (!is_broken_) return;
  rest_ = start;
  take_line();
}

bool TableRows::read_unless_comment() {
  const std::string_view start = rest_;
  const std::string_view content = without_indent(start);
  // What follows an empty first cell is not at the start of its line.
  const bool has_sign = (content.starts_with('#') || content.starts_with('%')) &&
                        (start.front() != style_.dialect.separator || content.substr(1, 1) == " ");
  if (!has_sign || (style_.signs_start_names && is_signed_name(content))) {
    read_row();
    if (!has_sign || (!is_broken_ && (size() > 1 || style_.has_lone_names))) return true;
  }
  rest_ = start;
  const std::string_view text = take_line();
  next_line_ = line_ + 1;
  if (comments_.size() < kMostKeptComments) comments_.push_back({line_, text});
  return false;
}

bool TableRows::next() {
  while (!rest_.empty()) {
    line_ = next_line_;
    // Files that were joined keep their byte-order marks.
    if (rest_.starts_with("\xef\xbb\xbf")) rest_.remove_prefix(3);
    if (!read_unless_comment() || line_ <= std::max(header_.line, style_.title_line)) continue;
    if (is_broken_) return true;
    if (std::ranges::all_of(cells_, is_empty_or_rule)) continue;
    if (!std::ranges::equal(cells_, header_.cells, {}, &Cell::text)) return true;
    repeated_header_line_ = line_;
  }
  return false;
}

std::size_t TableRows::filled_size() const {
  std::size_t count = style_.signs_start_names ? size() : std::min<std::size_t>(size(), 2);
  while (count < size() && (cells_[count].is_quoted || !cells_[count].text.starts_with('#')))
    ++count;
  while (count > 0 && cells_[count - 1].text.empty()) --count;
  return count;
}

KeptRow TableRows::kept() const {
  KeptRow row{line_};
  for (const Cell& cell : cells_) row.cells.emplace_back(cell.text);
  return row;
}

std::vector<KeptRow> opening_rows(const GraphText& input, const TableStyle& style) {
  std::vector<KeptRow> kept;
  TableRows rows(input, style);
  for (std::size_t count = 0; count < kOpeningRows && rows.next(); ++count) {
    if (!rows.is_broken()) kept.push_back(rows.kept());
  }
  return kept;
}

}  // namespace fvslab
