// A vertex and its successors on each line: NetworkX's adjacency lists, and Cytoscape's SIF, which
// has a relation between them.

#include <algorithm>

#include "datasets/formats/readers.hpp"
#include "datasets/formats/tables/table_rows.hpp"

namespace fvslab {
namespace {

/// NetworkX's first comment is its command line, with no blank after the sign.
KeptRow preamble_of(const GraphText& input) { return {has_networkx_preamble(input) ? 3U : 0U}; }

/// A mark that most lists hold separates them. A vertex may stand alone, so those lines say
/// nothing.
char separator_of(const GraphText& input) {
  for (const char mark : kSeparators) {
    int lead = 0;  // Of the lists with the mark over those with blanks only.
    TableRows rows(input, {{mark}, true}, preamble_of(input));
    for (int lists = 0; lists < 50 && rows.next();) {
      const bool has_mark = rows.size() > 1 && !rows.is_broken();
      if (!has_mark && !rows.is_broken() && rows[0].text.find(' ') == std::string::npos) continue;
      lead += has_mark ? 1 : -1;
      ++lists;
    }
    if (lead > 0) return mark;
  }
  return Dialect::kBlanks;
}

/// Lines such as "#ai #ml" are lists if such names are successors anywhere.
bool has_signed_successors(const GraphText& input, Dialect dialect, const KeptRow& preamble) {
  if (input.text.find_first_of("#%") == std::string_view::npos) return false;
  for (TableRows rows(input, {dialect, true}, preamble); rows.next();) {
    for (std::size_t column = 1; column < rows.size(); ++column) {
      if (is_signed_name(rows[column].text)) return true;
    }
  }
  return false;
}

NamedGraph read_lists(const GraphText& input, char separator, std::size_t first_head,
                      std::string format) {
  const KeptRow preamble = preamble_of(input);
  NamedArcList arcs(input);
  TableRows rows(input, {{separator}, has_signed_successors(input, {separator}, preamble), true},
                 preamble);
  while (rows.next()) {
    if (rows.is_broken()) rows.fail(kBrokenQuote);
    std::size_t size = rows.size();
    while (rows[size - 1].text.empty()) --size;
    const auto vertex_in = [&](std::size_t column) {
      const Cell cell = rows[column];
      if (cell.text.empty()) rows.fail("a field is empty");
      if (!cell.is_quoted && cell.text.starts_with('{'))
        rows.fail("expected names, not attributes; NetworkX's multi-line lists cannot be read");
      return arcs.vertex(cell.text, [&] { return rows.line(); });
    };
    if (size > 1 && size <= first_head) {
      rows.fail(
          "expected a vertex, a relation and successors; --format adjlist reads lists with "
          "no relation (\"format\" in a config)");
    }
    const Vertex tail = vertex_in(0);
    for (std::size_t column = first_head; column < size; ++column)
      arcs.add({tail, vertex_in(column)}, rows.line(), false, false);
  }
  if (arcs.names.size() == 0 && input.options.format.empty() && preamble.line == 0)
    throw InputError("{}: no graph: the text is empty or all comments", input.source);
  join_number_spellings(arcs);
  const auto doubted = std::ranges::find_if(rows.comments(), [&](const auto& comment) {
    return comment.line > std::max<std::size_t>(preamble.line, 1) && is_signed_name(comment.text);
  });
  if (doubted != rows.comments().end()) arcs.notes.add(kCommentOrRow, doubted->line);
  return arcs.finish(std::move(format));
}

}  // namespace

bool has_networkx_preamble(const GraphText& input) {
  Lines lines(input.text);
  return lines.next().value_or("").starts_with('#') &&
         lines.next().value_or("").starts_with("# GMT ") &&
         lines.next().value_or("").starts_with('#');
}

NamedGraph read_named_adjacency(const GraphText& input) {
  return read_lists(input, separator_of(input), 1, "adjlist");
}

NamedGraph read_sif(const GraphText& input) {
  const bool has_tabs = input.text.find('\t') != std::string_view::npos;
  return read_lists(input, has_tabs ? '\t' : Dialect::kBlanks, 2, "sif");
}

}  // namespace fvslab
