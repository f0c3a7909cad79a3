// Which line of a table is its header.

#include <algorithm>

#include "datasets/formats/tables/table.hpp"

namespace fvslab {
namespace {

constexpr std::size_t kMostHeaderLines = 4;
constexpr std::size_t kMostComparedColumns = 32;
constexpr double kLargeId = 1000;

/// A number as a weight may be written, or what stands for one.
bool is_quantity(const std::string& cell) {
  constexpr std::string_view kWords[] = {"na", "nan", "n/a", "inf", "-inf"};
  const bool has_digit = cell.find_first_of("0123456789") != std::string::npos;
  return is_number(cell) || std::ranges::count(kWords, lowercase(cell)) > 0 ||
         (has_digit && cell.find_first_not_of("0123456789.,+-$% ") == std::string::npos);
}

Cells without_empty_end(Cells cells) {
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

template <typename Test>
bool holds_down(std::span<const KeptRow> body, std::size_t column, Test test) {
  return std::ranges::all_of(body, [&](const KeptRow& lower) {
    return column < lower.cells.size() && test(lower.cells[column]);
  });
}

/// Whether `row` is words where all of `body` has numbers.
bool stands_above(const KeptRow& row, std::span<const KeptRow> body) {
  const Cells upper = without_empty_end(row.cells);
  if (body.empty() || is_number(upper[0])) return false;
  if (holds_down(body, 0, is_number) && holds_down(body, 1, is_number))
    return upper.size() == 1 || !is_number(upper[1]) ||
           upper.size() != without_empty_end(body[0].cells).size();
  for (std::size_t column = 2; column < upper.size(); ++column) {
    if (!upper[column].empty() && !is_quantity(upper[column]) &&
        holds_down(body, column, is_quantity))
      return std::ranges::none_of(upper, is_number);
  }
  return false;
}

bool could_be_names(std::span<const std::string> cells) {
  const auto is_word = [](const std::string& cell) { return !cell.empty() && !is_number(cell); };
  return cells.size() >= 2 && (are_default_names(cells) || std::ranges::all_of(cells, is_word));
}

class HeaderFinder {
 public:
  explicit HeaderFinder(const Table& table)
      : input_(table.input), style_(table.style), opening_(table.opening) {}

  TableHeader find() const {
    if (opening_.empty()) return {};
    if (!input_.options.columns.empty() && !numbered_ends(chosen_columns(input_)))
      return with_chosen_names();
    if (input_.options.format == "edges") return {};
    for (std::size_t row = 0; row < top_.size(); ++row) {
      if (names_the_ends(row) || stands_over_an_index(row)) return {top_[row].line, names_in(row)};
    }
    if (input_.options.format == "edges-header") return {top_[0].line, names_in(0)};
    for (std::size_t count = 1; count <= top_.size(); ++count) {
      const auto is_above = [&](const KeptRow& row) {
        return stands_above(row, opening_.subspan(count));
      };
      const KeptRow& last = top_[count - 1];
      if (std::ranges::all_of(top_.first(count), is_above) && (count == 1 || !recurs(last)))
        return {.line = last.line, .names = names_in(count - 1), .is_guess = true};
    }
    if (are_default_names(top_[0].cells) ? are_out_of_place(top_[0]) : is_unlike_the_body(top_[0]))
      return {.line = top_[0].line, .names = top_[0].cells, .is_guess = true};
    const TableHeader comment = last_comment();
    return named_ends(comment.names).empty() ? TableHeader() : comment;
  }

 private:
  std::size_t body_width() const { return opening_.back().cells.size(); }

  /// A header may be typed with blanks above rows that have tabs or commas.
  Cells names_in(std::size_t row) const {
    const Cells& cells = top_[row].cells;
    const Cells words = cells.size() == 1 ? cells_of(cells[0], {Dialect::kBlanks}) : Cells();
    return words.size() == body_width() ? words : cells;
  }

  /// Whether one of `cells` comes again below `row`, in one of two columns.
  bool recurs(const KeptRow& row, const Cells& cells, Ends columns) const {
    const auto names = std::span(cells).first(std::min(cells.size(), kMostComparedColumns));
    const auto is_one = [&](Cell cell) {
      return !cell.text.empty() && std::ranges::count(names, cell.text) > 0;
    };
    for (TableRows rows(input_, style_, row); rows.next();) {
      if (is_one(rows[columns.tail]) || is_one(rows[columns.head])) return true;
    }
    return false;
  }

  bool recurs(const KeptRow& row) const {
    return row.cells.size() >= 2 && recurs(row, {row.cells[0], row.cells[1]}, {});
  }

  bool has_arcs_above(std::size_t row) const {
    return std::ranges::any_of(top_.first(row), [&](const KeptRow& title) {
      return title.cells.size() == body_width() && recurs(title) && !title.cells[1].empty();
    });
  }

  /// Vertices may be called "start" and "end" too, and then they are met again.
  bool names_the_ends(std::size_t row) const {
    const Cells names = names_in(row);
    const std::vector<NamedEnds> named = named_ends(names);
    if (named.empty() || has_arcs_above(row)) return false;
    const Ends ends = named[0].ends;
    return (row == 0 && named[0].trust <= NamedEnds::kGood) ||
           !recurs(top_[row], {names[ends.tail], names[ends.head]}, ends);
  }

  /// pandas leaves the name of its index empty, and R leaves it out.
  bool stands_over_an_index(std::size_t row) const {
    const Cells& cells = top_[row].cells;
    const auto body = opening_.subspan(row + 1);
    const auto first_name = std::ranges::find_if_not(cells, &std::string::empty);
    const bool is_left_out = first_name == cells.begin();
    const auto fits = [&](const KeptRow& lower) {
      return lower.cells.size() == cells.size() + (is_left_out ? 1 : 0) &&
             !lower.cells[0].empty() && !(is_left_out && lower.cells.back().empty());
    };
    if (body.empty() || !could_be_names({first_name, cells.end()}) ||
        !std::ranges::all_of(body, fits) || has_arcs_above(row))
      return false;
    if (!is_left_out) return true;
    // Otherwise it may be a title, or an arc that lacks its weight.
    return holds_down(body, 0, is_number) && !could_be_names(body[0].cells) &&
           !recurs(top_[row], cells, {1, 2});
  }

  /// Words that are no vertices, one of them above numbers, dates or a few kinds.
  bool is_unlike_the_body(const KeptRow& row) const {
    const Cells& cells = row.cells;
    if (cells.size() < 3 || cells.size() != body_width() || !could_be_names(cells)) return false;
    bool has_odd_cell = false;
    for (std::size_t column = 0; column < std::min(cells.size(), kMostComparedColumns); ++column) {
      ColumnSample below;
      for (const KeptRow& lower : opening_.subspan(1))
        below.add({column < lower.cells.size() ? lower.cells[column] : std::string_view()}, 0);
      below.finish();
      const bool is_text = below.kind() == ColumnSample::kText;
      const bool has_few_kinds = below.values.size() <= 3 && opening_.size() > 10;
      has_odd_cell |= !means_missing(cells[column]) && !is_date_or_time(cells[column]) &&
                      !arrow_in(cells[column]) &&
                      (is_text ? has_few_kinds : below.kind() != ColumnSample::kEmpty);
    }
    return has_odd_cell && !recurs(row, cells, {0, 1}) && !recurs(row, cells, {2, 3});
  }

  /// "0,1" is a header above names or large ids, but as likely an arc above small numbers.
  bool are_out_of_place(const KeptRow& row) const {
    const std::string& own = row.cells[0];
    const auto is_unlike = [&](const std::string& name) {
      return is_number(own) ? parse_number<double>(name).value_or(kLargeId) >= kLargeId
                            : !name.starts_with(own[0]) || !is_number(name.substr(1));
    };
    return opening_.size() > 1 && holds_down(opening_.subspan(1), 0, is_unlike) && !recurs(row);
  }

  /// The comment right above the table, if it has a word for each column.
  TableHeader last_comment() const {
    TableRows rows(input_, style_);
    rows.next();
    if (rows.comments().empty()) return {};
    const TableRows::Comment& comment = rows.comments().back();
    for (const Dialect dialect : {style_.dialect, Dialect{Dialect::kBlanks}, Dialect{','}}) {
      Cells names = cells_of(comment.text.substr(1), dialect);
      if (!names.empty() && names[0].ends_with(':')) names.erase(names.begin());
      if (names.size() == body_width()) return {comment.line, names, true};
    }
    return {};
  }

  TableHeader with_chosen_names() const {
    const Cells chosen = chosen_columns(input_);
    for (std::size_t row = 0; row < top_.size(); ++row) {
      if (ends_among(chosen, names_in(row))) return {top_[row].line, names_in(row)};
    }
    if (TableHeader comment = last_comment(); ends_among(chosen, comment.names)) return comment;
    const auto is_wide = [&](const KeptRow& row) { return row.cells.size() + 1 >= body_width(); };
    const KeptRow& shown = *std::ranges::find_if(opening_, is_wide);  // The last one is.
    input_.fail(shown.line,
                "no header names the columns {} and {}; this line has {}. --columns also takes two "
                "numbers from 1 (\"columns\" in a config)",
                quote(chosen[0]), quote(chosen[1]), quote(join(shown.cells)));
  }

  const GraphText& input_;
  const TableStyle& style_;
  std::span<const KeptRow> opening_;
  std::span<const KeptRow> top_ = opening_.first(std::min(opening_.size(), kMostHeaderLines));
};

}  // namespace

TableHeader find_header(const Table& table) { return HeaderFinder(table).find(); }

}  // namespace fvslab
