#pragma once

#include <set>
#include <string>
#include <vector>

#include "support/files.hpp"

namespace fvslab {

struct Column {
  std::string group;  ///< Neighbouring columns of one group share a heading.
  std::string name;
  bool is_text = false;  ///< Text is set flush left, numbers flush right.
};

using Row = std::vector<std::string>;

/// A table of plain text. Each output format does its own escaping.
struct Grid {
  std::string caption;
  std::vector<Column> columns;
  std::vector<Row> rows;
  std::vector<Row> footer;
  std::set<std::pair<std::size_t, std::size_t>> bold;  ///< Row and column.
  /// Each row's instance, where no column names it. Only the page shows them.
  std::vector<std::string> row_names;
};

/// What a reader must know of the runs behind a document.
struct Caveats {
  std::string method;
  std::vector<std::string> doubts;      ///< Those of the whole experiment.
  std::vector<std::string> own_doubts;  ///< Those that only this document raises.
  std::string cut;                      ///< The sentence on a protocol that was cut, if it was.
  std::string kinds;                    ///< The names of all the other doubts.

  /// The doubts in brief, for a table that stands alone.
  std::string stamp() const {
    return kinds.empty() ? cut : cut + (cut.empty() ? "" : " ") + "Doubts: " + kinds + '.';
  }
};

struct Document {
  std::string title;
  std::vector<std::string> lead;  ///< Paragraphs above the tables.
  std::vector<Grid> grids;
  std::vector<std::string> notes;  ///< Paragraphs below them.
  Caveats caveats;

  /// The lead, and then the caveats.
  std::vector<std::string> above() const;
};

/// A run of columns under one heading.
struct ColumnGroup {
  std::string name;
  std::size_t first = 0;
  std::size_t count = 0;
};

/// Empty if no column has a group.
std::vector<ColumnGroup> groups_of(const Grid& grid);

/// In characters, not in UTF-8 bytes.
std::size_t width_of(std::string_view text);

/// Broken between words. Only a single word makes a line longer than `width`.
std::vector<std::string> wrapped_lines(std::string_view paragraph, std::size_t width);

/// For a file's name or a LaTeX label: lower-case letters and digits, with a dash for all else.
std::string slug_of(std::string_view text);

/// One line of valid UTF-8.
std::string printable(std::string_view text);

/// Text for an element or an attribute of XML or HTML.
std::string xml_text(std::string_view text);
std::string latex_text(std::string_view text);
std::string markdown_text(std::string_view text);

std::string to_plain_text(const Document& document);
std::string to_markdown(const Document& document);

/// Floats to \input, labelled tab:NAME, tab:NAME-2 and so on. They need booktabs and adjustbox.
std::string to_latex(const Document& document, std::string_view name);

/// One grid with no float, caption or notes. Only the caveats' stamp shows, in a last row.
std::string to_bare_latex(const Document& document, const Grid& grid);

/// Writes STEM.md and STEM.tex, and the tabulars and notes apart under bare/. The LaTeX label is
/// the stem's name, after `label_prefix`.
void write_document(const Document& document, const Path& stem,
                    const std::string& label_prefix = "");

/// For a document that the records no longer give, lest a paper go on using its files.
void remove_document(const Path& stem);

}  // namespace fvslab
