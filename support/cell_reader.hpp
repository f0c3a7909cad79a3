#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "support/text.hpp"

namespace fvslab {

/// How delimited text is written.
struct Dialect {
  static constexpr char kBlanks = '\0';  ///< As a separator: any run of spaces and tabs.

  char separator = ',';
  bool has_backslash_quotes = false;  ///< R writes a quote within quotes as \", and RFC 4180 as "".
};

struct Cell {
  std::string_view text;  ///< Without its quotes, or else without blanks at its ends.
  bool is_quoted = false;
};

/// Cuts delimited text into cells, by RFC 4180: an empty cell keeps its place, and quotes may hold
/// separators and line breaks. The CSV libraries know neither runs of blanks nor R's quotes.
class CellReader {
 public:
  enum State { kInRecord, kAfterRecord, kBroken };

  explicit CellReader(Dialect dialect) : dialect_(dialect) {}

  /// Frees the cells taken so far.
  void begin_record() {
    if (!unescaped_.empty()) unescaped_.clear();
  }

  /// Takes a cell off the front of `text`, with the separator or line feed after it.
  Cell take(std::string_view& text) {
    skip_padding(text);
    Cell cell{{}, text.starts_with('"')};
    state_ = kInRecord;
    cell.text = cell.is_quoted ? take_quoted(text) : take_plain(text);
    skip_padding(text);
    if (state_ == kBroken) return cell;
    if (text.empty() || text.front() == '\n') {
      state_ = kAfterRecord;
    } else if (dialect_.separator == Dialect::kBlanks) {
      if (!is_blank(*(text.data() - 1))) state_ = kBroken;
      return cell;
    } else if (text.front() != dialect_.separator) {
      state_ = kBroken;
    }
    text.remove_prefix(text.empty() ? 0 : 1);
    return cell;
  }

  /// Takes the cells of one record off the front of `text`; none if a quote is broken.
  std::vector<std::string> take_record(std::string_view& text);

  /// After the last cell taken. Broken means that its quote is not closed, or that text follows it.
  State state() const { return state_; }

 private:
  void skip_padding(std::string_view& text) const {
    while (!text.empty() && is_blank(text.front()) && text.front() != '\n' &&
           text.front() != dialect_.separator)
      text.remove_prefix(1);
  }

  std::string_view take_plain(std::string_view& text) const {
    std::size_t end = 0;
    if (dialect_.separator == Dialect::kBlanks) {
      while (end < text.size() && (text[end] > ' ' || !is_blank(text[end]))) ++end;
    } else {
      while (end < text.size() && text[end] != dialect_.separator && text[end] != '\n') ++end;
      while (end > 0 && is_blank(text[end - 1])) --end;
    }
    const std::string_view cell(text.data(), end);
    text.remove_prefix(end);
    return cell;
  }

  std::string_view take_quoted(std::string_view& text);

  Dialect dialect_;
  State state_ = kAfterRecord;
  std::deque<std::string> unescaped_;
};

}  // namespace fvslab
