#include "datasets/formats/tables/edge_list_checks.hpp"

#include <algorithm>

namespace fvslab {
namespace {

using Notes = std::vector<std::string>;

/// A count in a comment is often a little off, as when repeats were taken out, and KONECT's may add
/// up weights. So only a clear shortfall is refused.
void check_counts(const GraphText& input, const EdgeListComments& comments,
                  const NamedArcList& arcs, Notes& notes) {
  const std::size_t listed = arcs.list().listed;
  if (comments.arcs && *comments.arcs != listed) {
    const std::string counts = fmt::format("a comment says {}, but the file lists {}",
                                           count_of(*comments.arcs, "arc"), listed);
    const bool is_short =
        listed < *comments.arcs &&
        (!input.text.ends_with('\n') ||
         (arcs.list().weighted == 0 && listed < *comments.arcs - *comments.arcs / 100));
    if (is_short && input.options.format.empty())
      input.fail(comments.count_line, counts + "; is it cut off? --format edges reads it as it is");
    notes.push_back(counts);
  }
  if (comments.vertices && *comments.vertices != arcs.names().size()) {
    notes.push_back(fmt::format("a comment says {} vertices, but the arcs name {}",
                                *comments.vertices, arcs.names().size()));
  }
}

/// A line that was taken for a comment may be an arc, and the other way round.
void check_signed_rows(const Table& table, Ends ends, const VertexNames& names, Notes& notes) {
  const KeptRow* doubted = nullptr;
  for (const KeptRow& row : table.signed_rows) {
    if (ends.has(0) && names.find(row.cells[0])) {
      table.input.fail(row.line, fmt::format("this line looks like a comment, but {} is a vertex; "
                                             "put it in quotes if the line is an arc",
                                             quote(row.cells[0])));
    }
    const std::size_t last = std::max(ends.tail, ends.head);
    if (doubted || !is_signed_name(row.cells[0]) || last >= row.cells.size()) continue;
    const bool is_commented_out = table.header.line == 0 && names.find(row.cells[0].substr(1));
    if (!is_commented_out && (row.line > table.first_line || names.find(row.cells[last])))
      doubted = &row;
  }
  if (doubted != nullptr) {
    notes.push_back(fmt::format(
        "line {} is read as a comment; put {} in quotes if it is data, or a blank after its sign",
        doubted->line, quote(doubted->cells[0])));
  }
}

/// Whether the first row is rightly taken for a header, or for an arc.
void check_first_row(const Table& table, const ColumnChoice& choice, const NamedArcList& arcs,
                     Notes& notes) {
  const VertexNames& names = arcs.names();
  const TableHeader& header = table.header;
  const auto is_vertex = [&](std::size_t column) {
    return column < choice.names.size() && !is_number(choice.names[column]) &&
           names.find(choice.names[column]);
  };
  if (header.line > 0) {
    const bool recurs = is_vertex(choice.ends.tail) || is_vertex(choice.ends.head);
    if (header.is_guess || (recurs && !header.is_comment && table.input.options.columns.empty())) {
      notes.push_back(
          fmt::format("line {} is read as a header. --format edges-header confirms it, "
                      "and --format edges reads every line as an arc",
                      header.line));
    }
    return;
  }
  if (table.style.title_line > 0) {
    notes.push_back(fmt::format("line {} is read as a title, as it has only one field",
                                table.style.title_line));
  }
  const std::vector<Arc>& list = arcs.list().arcs;
  const bool stands_alone =
      list.size() > 1 && list[0].head == 1 && !is_number(names[0]) && !is_number(names[1]) &&
      std::ranges::none_of(std::span(list).subspan(1),
                           [](Arc arc) { return std::min(arc.tail, arc.head) < 2; });
  // With blanks or under comments, "0 1" is all but always an arc, if 0 has another.
  const auto has_first_tail = [](Arc arc) { return arc.tail == 0 || arc.head == 0; };
  const bool may_be_default =
      table.first_line == 1 && are_default_names(table.opening[0].cells) &&
      (table.style.dialect.separator != Dialect::kBlanks || table.width > 2 ||
       (list.size() > 2 && std::ranges::count_if(list, has_first_tail) == 1));
  if (stands_alone || may_be_default) {
    notes.push_back(fmt::format(
        "line {} is read as an arc, but {}. --format edges-header skips it, and --format edges "
        "confirms it",
        table.first_line,
        stands_alone ? "its names occur nowhere else" : "may be the header of unnamed columns"));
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
    const std::size_t remark = name.find('#');
    if (remark != std::string_view::npos && remark > 0 && is_blank(name[remark - 1]) &&
        names.find(trim(name.substr(0, remark)))) {
      notes.push_back(
          fmt::format("{} is read as one name; move a remark to a line of its own", quote(name)));
      return;
    }
  }
  if (!words.empty() && words.size() <= 2 && names.size() >= 3 + words.size())
    notes.push_back(fmt::format("{} is read as a vertex, among numbers", quote(names[words[0]])));
}

void check_case(const VertexNames& names, Notes& notes) {
  for (Vertex v = 0; v < names.size(); ++v) {
    const bool has_capital =
        std::ranges::any_of(names[v], [](char c) { return c >= 'A' && c <= 'Z'; });
    // Single letters are told apart by their case on purpose.
    if (!has_capital || names[v].size() < 3 || !names.find(lowercase(names[v]))) continue;
    notes.push_back(
        fmt::format("{} and {} are read as two vertices; spell them alike if they are one",
                    quote(names[v]), quote(lowercase(names[v]))));
    return;
  }
}

bool has_a_tail_that_is_a_head(const NamedArcList& arcs) {
  std::vector<bool> is_tail(arcs.names().size());
  for (const Arc arc : arcs.list().arcs) is_tail[arc.tail] = true;
  return std::ranges::any_of(arcs.list().arcs, [&](Arc arc) -> bool { return is_tail[arc.head]; });
}

}  // namespace

Notes check_edge_list(const Table& table, const EdgeListComments& comments,
                      const ColumnChoice& choice, const NamedArcList& arcs) {
  const ReadOptions& options = table.input.options;
  Notes notes;
  check_counts(table.input, comments, arcs, notes);
  if (table.row_count == 0) return notes;
  check_signed_rows(table, choice.ends, arcs.names(), notes);
  if (options.format.empty() && (!comments.declare_edge_list || table.header.line > 0))
    check_first_row(table, choice, arcs, notes);
  if (!options.columns.empty()) return notes;
  check_odd_names(arcs.names(), notes);
  check_case(arcs.names(), notes);
  const auto [tail, head] = choice.ends;
  if (const auto kinds = std::minmax({table.column(tail).kind(), table.column(head).kind()});
      kinds == std::pair(ColumnSample::kWholeNumbers, ColumnSample::kFractions)) {
    notes.push_back(
        fmt::format("only one of columns {0} and {1} holds fractions, as weights do. --columns "
                    "{0},{1} confirms "
                    "that both hold vertices",
                    tail + 1, head + 1));
  } else if (choice.notes.empty() && !has_a_tail_that_is_a_head(arcs)) {
    const Arc first = arcs.list().arcs[0];
    notes.push_back(fmt::format(
        "no vertex is both a tail and a head, so there is no cycle; the first arc is {} -> {}. "
        "--columns {},{} confirms these columns",
        quote(arcs.names()[first.tail]), quote(arcs.names()[first.head]), tail + 1, head + 1));
  }
  return notes;
}

}  // namespace fvslab
