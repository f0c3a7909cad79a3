#pragma once

#include "datasets/formats/graph_text.hpp"
#include "support/cell_reader.hpp"

namespace fvslab {

using Cells = std::vector<std::string>;

/// How a table is written.
struct TableStyle {
  Dialect dialect;
  bool signs_start_names = false;  ///< Whether "#ai" at the start of a line is data.
  bool has_lone_names = false;     ///< Whether it is data even if nothing follows it.
  std::size_t title_line = 0;      ///< The last line of any title; rows start under it.
};

inline constexpr std::string_view kSeparators = "\t;,|";
inline constexpr std::string_view kBrokenQuote = "a quote is not closed, or text follows it";
inline constexpr std::string_view kCommentOrRow =
    "line {} is read as a comment; put its first name in quotes if it is data, or a blank after "
    "its sign";

/// A row that outlasts its reader.
struct KeptRow {
  std::size_t line = 0;
  Cells cells;
};

inline bool is_number(std::string_view cell) { return parse_number<double>(cell).has_value(); }

/// Whether a cell is like "#ai" or "%7", and not like "# a remark" or "#####".
bool is_signed_name(std::string_view cell);

/// The cells of one line; none if a quote in it is broken.
inline Cells cells_of(std::string_view line, Dialect dialect) {
  return CellReader(dialect).take_record(line);
}

/// Walks through the rows of a table, passing over comments and rows with nothing in them.
class TableRows {
 public:
  struct Comment {
    std::size_t line = 0;
    std::string_view text;
  };

  /// Starts under `header`, and passes over any repeat of it, as in files that were joined.
  TableRows(const GraphText& input, const TableStyle& style, KeptRow header = {});

  bool next();
  /// A broken row has a quote that is not closed, or that text follows.
  bool is_broken() const { return is_broken_; }

  std::size_t size() const { return cells_.size(); }
  /// Without the empty cells at its end, and without a last remark such as "#back".
  std::size_t filled_size() const;
  /// Empty past the end of the row.
  Cell operator[](std::size_t column) const { return column < size() ? cells_[column] : Cell{}; }
  /// What is in the braces, if it ends in NetworkX's {'weight': 2}, which is not a cell.
  std::string_view attributes() const { return attributes_; }
  KeptRow kept() const;

  std::size_t line() const { return line_; }
  template <typename... Args>
  [[noreturn]] void fail(fmt::format_string<Args...> cause, Args&&... args) const {
    input_.fail(line_, cause, std::forward<Args>(args)...);
  }

  /// The last line so far that repeats the header; 0 if there is none.
  std::size_t repeated_header_line() const { return repeated_header_line_; }

  /// The comments passed over so far, up to a limit.
  const std::vector<Comment>& comments() const { return comments_; }

 private:
  std::string_view take_line();
  bool ends_early();
  void read_row();
  bool read_unless_comment();

  const GraphText& input_;
  TableStyle style_;
  KeptRow header_;
  CellReader reader_;
  std::string_view rest_;
  std::size_t line_ = 0;
  std::size_t next_line_ = 1;
  std::size_t repeated_header_line_ = 0;
  std::vector<Cell> cells_;
  bool is_broken_ = false;
  std::string_view attributes_;
  std::vector<Comment> comments_;
};

/// The dialects that the first rows of a text allow. The first one under which the whole table is
/// regular is right; if there is none, the last.
std::vector<Dialect> likely_dialects(const GraphText& input);

/// The first rows of a text that are not broken: titles, the header and some of the body.
std::vector<KeptRow> opening_rows(const GraphText& input, const TableStyle& style);

}  // namespace fvslab
