// What a person would notice in the arcs that were read from a table.

#include <algorithm>

#include "datasets/formats/tables/table.hpp"

namespace fvslab {
namespace {

/// A count in a comment is often a little off, as when repeats were taken out, and KONECT's may add
/// up weights. So only a clear shortfall is refused.
void check_counts(const EdgeListComments& comments, NamedArcList& arcs) {
  const auto vertices = comments.vertices.value_or(arcs.names.size());
  if (vertices != arcs.names.size())
    arcs.notes.add("a comment says {} vertices, but the arcs name {}", vertices, arcs.names.size());
  const std::uint64_t said = comments.arcs.value_or(arcs.listed);
  if (said == arcs.listed) return;
  arcs.notes.add("a comment says {}, but the file lists {}", count_of(said, "arc"), arcs.listed);
  const GraphText& input = arcs.input;
  const std::uint64_t slack = !input.text.ends_with('\n') ? 0
                              : arcs.weighted > 0         ? said
                                                          : said / 100;
  if (arcs.listed < said - slack && input.options.format.empty())
    input.fail(comments.count_line, "{}; is it cut off? --format edges reads it as it is",
               arcs.notes.back());
}

/// A line that was taken for a comment may be an arc, and the other way round.
void check_signed_rows(const Table& table, Ends ends, NamedArcList& arcs) {
  const std::size_t last = std::max(ends.tail, ends.head);
  bool is_noted = false;
  for (const auto& [line, cells] : table.signed_rows) {
    if (ends.has(0) && arcs.names.find(cells[0]))
      table.input.fail(line,
                       "this line looks like a comment, but {} is a vertex; put it in quotes if "
                       "the line is an arc",
                       quote(cells[0]));
    if (is_noted || !is_signed_name(cells[0]) || last >= cells.size()) continue;
    const bool is_commented_out = table.header.line == 0 && arcs.names.find(cells[0].substr(1));
    is_noted = !is_commented_out && (line > table.first_line || arcs.names.find(cells[last]));
    if (is_noted) arcs.notes.add(kCommentOrRow, line);
  }
}

/// Whether the first row is "n m", "m n" or, as above a sparse matrix, "n n m". Vertices with no
/// arc may count too.
bool holds_counts(const Table& table, std::size_t vertices, std::size_t arcs) {
  const auto row = std::ranges::find(table.opening, table.first_line, &KeptRow::line);
  const auto counts = numbers_in(row == table.opening.end() ? "" : join(row->cells, " "), 3);
  if (counts.size() != 2 && (counts.size() != 3 || counts[0] != counts[1])) return false;
  return (counts[0] >= vertices && counts.back() == arcs) ||
         (counts[0] == arcs && arcs > 1 && counts.back() == vertices);
}

/// Why the first row, which was read as an arc, may be none; empty if there is no such reason.
std::string_view doubt_of_first_arc(const Table& table, const NamedArcList& arcs) {
  const auto rest = std::span(arcs.arcs).subspan(1);
  const auto recurs = [&](Vertex v) {
    return std::ranges::any_of(rest, [&](Arc arc) { return arc.tail == v || arc.head == v; });
  };
  if (rest.empty()) return "";
  const std::size_t lone_names = !recurs(0) + (arcs.arcs[0].head == 1 && !recurs(1));
  if (holds_counts(table, arcs.names.size() - lone_names, arcs.listed - 1))
    return "may count the vertices and arcs";
  if (table.header.line == 0 && lone_names == 2 && !is_number(arcs.names[0]) &&
      !is_number(arcs.names[1]))
    return "its names occur nowhere else";
  // With blanks or under comments, "0 1" is all but always an arc, if 0 has another.
  const bool is_usual_arc = table.style.dialect.separator == Dialect::kBlanks && table.width == 2 &&
                            (rest.size() == 1 || recurs(0));
  const bool may_be_default = table.first_line == 1 && are_default_names(table.opening[0].cells);
  return may_be_default && !is_usual_arc ? "may be the header of unnamed columns" : "";
}

/// Whether the first row is rightly taken for a header, or for an arc.
void check_first_row(const Table& table, const ColumnChoice& choice, NamedArcList& arcs) {
  const auto is_vertex = [&](std::size_t column) {
    return column < choice.names.size() && !is_number(choice.names[column]) &&
           arcs.names.find(choice.names[column]);
  };
  const bool recurs = table.header.is_a_row() && table.input.options.columns.empty() &&
                      (is_vertex(choice.ends.tail) || is_vertex(choice.ends.head));
  if (table.header.is_guess || recurs) {
    arcs.notes.add(
        "line {} is read as a header. --format edges-header confirms it, and --format edges reads "
        "every line as an arc",
        table.header.line);
  }
  if (table.header.is_a_row() && !table.header.is_guess) return;
  if (table.header.line == 0 && table.style.title_line > 0)
    arcs.notes.add("line {} is read as a title, as it has only one field", table.style.title_line);
  if (const std::string_view doubt = doubt_of_first_arc(table, arcs); !doubt.empty()) {
    arcs.notes.add(
        "line {} is read as an arc, but {}. --format edges-header skips it, and --format edges "
        "confirms it",
        table.first_line, doubt);
  }
}

/// A total, a unit or a remark that has passed for a name.
void check_odd_names(const VertexNames& names, Notes& notes) {
  std::vector<Vertex> words;
  for (Vertex v = 0; v < names.size(); ++v) {
    const std::string_view name = names[v];
    if (words.size() <= 2 && !parse_number<std::uint64_t>(name) && !is_number(name) &&
        !name.ends_with(",0"))
      words.push_back(v);
    const std::string_view before_sign = name.substr(0, name.find('#'));
    if (before_sign != name && trim(before_sign) != before_sign && names.find(trim(before_sign)))
      return notes.add("{} is read as one name; move a remark to a line of its own", quote(name));
  }
  if (!words.empty() && words.size() <= 2 && names.size() >= 3 + words.size())
    notes.add("{} is read as a vertex, among numbers", quote(names[words[0]]));
}

bool has_a_tail_that_is_a_head(const NamedArcList& arcs) {
  std::vector<bool> is_tail(arcs.names.size());
  for (const Arc arc : arcs.arcs) is_tail[arc.tail] = true;
  return std::ranges::any_of(arcs.arcs, [&](Arc arc) -> bool { return is_tail[arc.head]; });
}

}  // namespace

void check_edge_list(const Table& table, const ColumnChoice& choice, NamedArcList& arcs) {
  const ReadOptions& options = table.input.options;
  const EdgeListComments comments(table.input);
  check_counts(comments, arcs);
  if (table.row_count == 0) return;
  check_signed_rows(table, choice.ends, arcs);
  if (options.format.empty() && (!comments.declare_edge_list || table.header.is_a_row()))
    check_first_row(table, choice, arcs);
  if (!options.columns.empty()) return;
  check_odd_names(arcs.names, arcs.notes);
  const auto [tail, head] = choice.ends;
  const auto kinds = std::minmax({table.column(tail).kind(), table.column(head).kind()});
  const bool are_unlike = kinds == std::pair(ColumnSample::kWholeNumbers, ColumnSample::kFractions);
  if (!are_unlike && (!choice.doubt.empty() || has_a_tail_that_is_a_head(arcs))) return;
  arcs.notes.add("{}; the first arc is {} -> {}. --columns {},{} confirms these columns",
                 are_unlike ? "only one end holds fractions, as weights do"
                            : "no vertex is both a tail and a head, so there is no cycle",
                 quote(arcs.names[arcs.arcs[0].tail]), quote(arcs.names[arcs.arcs[0].head]),
                 tail + 1, head + 1);
}

}  // namespace fvslab
