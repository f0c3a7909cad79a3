// How a table is cut into cells.

#include <algorithm>
#include <map>
#include <span>

#include "datasets/formats/tables/table_rows.hpp"

namespace fvslab {
namespace {

constexpr std::size_t kPossibleTitles = 3;

/// The first lines as they stand, less those that may be titles.
std::vector<std::string_view> sample_lines(const GraphText& input) {
  std::vector<std::string_view> sample;
  ContentLines lines(input);
  for (auto line = lines.next_filled(); line && sample.size() < 20; line = lines.next_filled())
    sample.push_back(*line);
  for (std::size_t i = 0; i < kPossibleTitles && sample.size() > 1; ++i)
    sample.erase(sample.begin());
  return sample;
}

/// Whether blanks already give two vertices, so that any other mark belongs to a later column.
bool blanks_suffice(std::string_view line) {
  const std::size_t attributes = line.ends_with('}') ? line.find(" {") : std::string_view::npos;
  if (attributes != std::string_view::npos && line.find('\t') > attributes &&
      line.find(' ') < attributes && line[attributes - 1] != ',')
    return true;
  const bool first_is_number = parse_number<std::int64_t>(take_word(line)).has_value();
  return first_is_number && parse_number<std::int64_t>(take_word(line));
}

/// How many of the first rows it cuts alike; 0 unless it cuts most of those under any titles. One
/// faulty row is then reported as that.
std::size_t rows_cut_alike(const GraphText& input, Dialect dialect) {
  std::vector<KeptRow> rows = opening_rows(input, {dialect});
  if (rows.empty()) rows = opening_rows(input, {dialect, true});
  if (rows.empty()) return 0;
  const auto body = std::span(rows).subspan(std::min(kPossibleTitles, rows.size() - 1));
  const auto is_cut = [](const KeptRow& row) { return row.cells.size() > 1; };
  if (2 * static_cast<std::size_t>(std::ranges::count_if(body, is_cut)) <= body.size()) return 0;
  std::map<std::size_t, std::size_t> by_width;
  std::size_t most = 0;
  for (const KeptRow& row : rows) {
    if (is_cut(row)) most = std::max(most, ++by_width[row.cells.size()]);
  }
  return most;
}

/// Whether a quote in the first rows does not enclose a cell.
bool has_stray_quotes(const GraphText& input, Dialect dialect) {
  TableRows rows(input, {dialect});
  for (int count = 0; count < 50 && rows.next(); ++count) {
    if (rows.is_broken()) return true;
    for (std::size_t column = 0; column < rows.size(); ++column) {
      if (!rows[column].is_quoted && rows[column].text.find('"') != std::string_view::npos)
        return true;
    }
  }
  return false;
}

/// Whether `mark` only stands within names, as in: ann "Doe, J."
bool is_within_names(const GraphText& input, char mark, std::size_t rows_that_it_cuts) {
  const auto fits_better = [&](Dialect blanks) {
    return !has_stray_quotes(input, blanks) && rows_cut_alike(input, blanks) > rows_that_it_cuts;
  };
  return mark != '\t' && has_stray_quotes(input, {mark}) &&
         (fits_better({Dialect::kBlanks}) || fits_better({Dialect::kBlanks, true}));
}

std::vector<char> likely_separators(const GraphText& input, bool may_have_backslash_quotes) {
  // pandas can separate by single spaces, and then two of them enclose an empty cell.
  const std::vector<char> blanks = {Dialect::kBlanks, ' ', Dialect::kBlanks};
  const std::vector<std::string_view> sample = sample_lines(input);
  const auto has_tab_first = [](std::string_view line) {
    return line.find('\t') < line.find(' ') && split(line, '\t')[1].find(' ') == std::string::npos;
  };
  if (!sample.empty() && std::ranges::all_of(sample, blanks_suffice))
    return std::ranges::all_of(sample, has_tab_first) ? std::vector{'\t', Dialect::kBlanks}
                                                      : blanks;
  const auto rows_cut = [&](char mark) {
    return std::max(rows_cut_alike(input, {mark}),
                    may_have_backslash_quotes ? rows_cut_alike(input, {mark, true}) : 0);
  };
  const char best = *std::ranges::max_element(kSeparators, {}, rows_cut);
  return rows_cut(best) > 0 && !is_within_names(input, best, rows_cut(best)) ? std::vector{best}
                                                                             : blanks;
}

}  // namespace

std::vector<Dialect> likely_dialects(const GraphText& input) {
  const bool may_have_backslash_quotes = input.text.find("\\\"") != std::string_view::npos;
  std::vector<Dialect> dialects;
  for (const char separator : likely_separators(input, may_have_backslash_quotes)) {
    if (may_have_backslash_quotes)
      dialects.insert(dialects.end(), {{separator}, {separator, true}});
    dialects.push_back({separator});
  }
  return dialects;
}

}  // namespace fvslab
