#pragma once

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
};

struct Document {
  std::string title;
  std::vector<std::string> lead;  ///< Paragraphs above the tables.
  std::vector<Grid> grids;
  std::vector<std::string> notes;  ///< Paragraphs below them.
};

/// A run of columns under one heading.
struct ColumnGroup {
  std::string name;
  std::size_t first = 0;
  std::size_t count = 0;
};

/// Empty if no column has a group.
std::vector<ColumnGroup> groups_of(const Grid& grid);

/// Text for an element or an attribute of XML or HTML.
std::string xml_text(std::string_view text);

std::string to_plain_text(const Document& document);
std::string to_markdown(const Document& document);
/// A fragment to \input. It needs the packages booktabs and adjustbox.
std::string to_latex(const Document& document);

/// Writes STEM.md and STEM.tex.
void write_document(const Document& document, const Path& stem);

}  // namespace fvslab
