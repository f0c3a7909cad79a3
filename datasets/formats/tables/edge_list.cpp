// Edge lists: an arc in each row of a table.

#include <algorithm>

#include "datasets/formats/readers.hpp"
#include "datasets/formats/tables/adjacency_matrix.hpp"
#include "datasets/formats/tables/column_choice.hpp"
#include "datasets/formats/tables/edge_list_checks.hpp"
#include "datasets/formats/tables/edge_list_preamble.hpp"
#include "datasets/formats/tables/number_spellings.hpp"
#include "datasets/formats/tables/table_dialect.hpp"

namespace fvslab {
namespace {

class EdgeListReader {
 public:
  explicit EdgeListReader(const Table& table)
      : table_(table),
        input_(table.input),
        comments_(input_),
        rows_(table.rows()),
        arcs_(input_),
        has_header_(table.header.line > 0 && !table.header.is_comment),
        is_declared_(!input_.options.format.empty() || comments_.declare_edge_list ||
                     table.header.line > 0) {}

  NamedGraph read() {
    if (comments_.bipartite_line > 0)
      input_.fail(
          comments_.bipartite_line,
          "the graph is bipartite, with two separate numberings, so it has no directed cycles");
    mirror_ = comments_.undirected_line > 0 &&
              input_.mirrors_edges(comments_.undirected_line, "this comment says so");
    if (table_.broken_line > 0)
      input_.fail(table_.broken_line, "a quote is not closed, or text follows it");
    if (table_.row_count == 0 && !is_declared_)
      throw InputError("{}: no graph: the text is empty or all comments", input_.source);
    choose();
    while (rows_.next()) read_row();

    std::vector<std::string>& notes = choice_.notes;
    std::ranges::move(settle_number_spellings(input_, arcs_), std::back_inserter(notes));
    std::ranges::move(check_edge_list(table_, comments_, choice_, arcs_),
                      std::back_inserter(notes));
    NamedGraph graph = arcs_.finish(has_header_ ? "edges-header" : "edges");
    graph.notes = std::move(notes);
    for (const std::size_t column : {choice_.ends.tail, choice_.ends.head})
      graph.columns.push_back(
          {column + 1, column < choice_.names.size() ? choice_.names[column] : ""});
    return graph;
  }

 private:
  void choose() {
    const auto is_list = [](const KeptRow& row) {
      return row.cells[0].ends_with(':') &&
             (row.cells.size() == 1 || !row.cells.back().ends_with(':'));
    };
    if (!is_declared_ && input_.options.columns.empty() &&
        std::ranges::all_of(table_.opening, is_list)) {
      input_.fail(
          table_.first_line,
          "these look like lists of successors; remove the colons, and use --format adjlist");
    }
    if (table_.ragged_line > 0 && !is_declared_ && input_.options.columns.empty() &&
        std::min(table_.width, table_.ragged_width) >= 2) {
      input_.fail(table_.ragged_line,
                  fmt::format("this line has {} fields and line {} has {}. --format edges ignores "
                              "further columns, --format adjlist reads them as further successors, "
                              "and --format sif as successors after a relation (\"format\" in a "
                              "config)",
                              table_.ragged_width, table_.first_line, table_.width));
    }
    choice_ = choose_columns(table_);
    const Ends ends = choice_.ends;
    last_ = std::max(ends.tail, ends.head);
    if (table_.row_count > 0 && last_ >= table_.width && !input_.options.columns.empty()) {
      input_.fail(table_.first_line,
                  fmt::format("--columns asks for column {}, but this row has {}", last_ + 1,
                              table_.width));
    }
    has_arrows_ =
        ends.tail + 2 == ends.head && table_.column(ends.tail + 1).kind() == ColumnSample::kArrows;
    type_ = column_named(choice_.names, "type");
    for (std::size_t column = 0; column < last_; ++column) {
      const bool is_index = column == 0 && table_.column(0).is_distinct();
      has_data_before_ = has_data_before_ || (!ends.has(column) && !is_index && !has_arrows_ &&
                                              table_.column(column).kind() != ColumnSample::kEmpty);
    }
  }

  /// A separator within a name, or a cell that is left out, moves the cells after it.
  void check_width() {
    const std::size_t width = has_header_ ? choice_.names.size() : table_.width;
    const bool is_wider = rows_.size() > width && rows_.filled_size() > width;
    const bool may_lack_a_cell =
        rows_.size() < width && last_ > 1 && table_.style.dialect.separator == Dialect::kBlanks;
    const bool names_may_be_cut = is_wider && (last_ > 1 || (has_header_ && width == 2)) &&
                                  !parse_number<double>(rows_[width].text);
    if (!may_lack_a_cell && !names_may_be_cut) return;
    rows_.fail(fmt::format(
        "this line has {} fields, and {} has {}, so its tail and head cannot be told; put quotes "
        "around any name that holds a separator, or give their places with --columns",
        rows_.size(), has_header_ ? "the header" : "the first row", width));
  }

  Vertex vertex_in(std::size_t column) {
    const Cell cell = rows_[column];
    if (cell.text.empty() && rows_.size() == 1) {
      rows_.fail(fmt::format(
          "expected an arc, but {} is a single field. Is the file cut off, or in another --format?",
          quote(rows_[0].text)));
    }
    if (cell.text.empty()) {
      rows_.fail(fmt::format(
          "expected an arc, but column {} is empty. Is the file cut off, or in another --format?",
          column + 1));
    }
    if (!cell.is_quoted && means_missing(cell.text)) {
      const ColumnSample& others = table_.column(column);
      if (others.is_mostly_quoted() || others.kind() == ColumnSample::kWholeNumbers) {
        rows_.fail(
            fmt::format("{} stands for a missing value; remove this row, or put the name in "
                        "quotes if it is one",
                        quote(cell.text)));
      }
      if (!arcs_.names().find(cell.text)) {
        choice_.notes.push_back(
            fmt::format("{} on line {} is read as a vertex, but may stand for a "
                        "missing value; quotes confirm that it is a name",
                        quote(cell.text), rows_.line()));
      }
    }
    return arcs_.vertex(cell.text, [this] { return rows_.line(); });
  }

  Arrow arrow_of_row() const {
    if (type_ && lowercase(rows_[*type_].text) == "undirected") return Arrow::kUndirected;
    if (!has_arrows_) return Arrow::kForward;
    const Arrow arrow = arrow_in(rows_[choice_.ends.tail + 1].text);
    const std::string_view after = rows_[last_ + 1].text;
    const bool has_blanks = table_.style.dialect.separator == Dialect::kBlanks;
    const bool names_go_on = has_blanks && !has_header_ && input_.options.columns.empty() &&
                             ((choice_.ends.tail > 0 && !parse_number<double>(rows_[0].text)) ||
                              (rows_.filled_size() > last_ + 1 && !parse_number<double>(after)));
    if (arrow == Arrow::kNone || arrow_in(after) != Arrow::kNone || names_go_on)
      rows_.fail("expected one arc, as in 'a -> b'; put quotes around a name that holds a blank");
    return arrow;
  }

  void read_row() {
    if (rows_.size() != table_.width || rows_.size() != choice_.names.size()) {
      if (input_.options.columns.empty() && rows_.size() > last_) check_width();
    }
    const Arrow arrow = arrow_of_row();
    Vertex tail = vertex_in(choice_.ends.tail);
    Vertex head = vertex_in(choice_.ends.head);
    if (arrow == Arrow::kBack) std::swap(tail, head);
    const bool mirror =
        mirror_ || arrow == Arrow::kBoth ||
        (arrow == Arrow::kUndirected && input_.mirrors_edges(rows_.line(), "this row says so"));
    const bool has_data = has_data_before_ || rows_.has_attributes() ||
                          (rows_.size() > last_ + 1 && rows_.filled_size() > last_ + 1);
    arcs_.list().add(tail, head, mirror, has_data);
  }

  const Table& table_;
  const GraphText& input_;
  EdgeListComments comments_;
  TableRows rows_;
  NamedArcList arcs_;
  bool has_header_;
  bool is_declared_;
  bool mirror_ = false;
  ColumnChoice choice_;
  std::size_t last_ = 1;  ///< The later column of the two ends.
  bool has_arrows_ = false;
  bool has_data_before_ = false;
  std::optional<std::size_t> type_;  ///< Gephi's column that says "Directed" or "Undirected".
};

}  // namespace

NamedGraph read_edge_list(const GraphText& input) {
  return EdgeListReader(survey_table(input)).read();
}

NamedGraph read_table(const GraphText& input) {
  const Table table = survey_table(input);
  std::string doubt;
  if (auto matrix = read_if_matrix(table, doubt)) return std::move(*matrix);
  NamedGraph graph = EdgeListReader(table).read();
  const bool is_among_0_and_1 = graph.graph.vertex_count() <= 3 && graph.vertex_named("0") &&
                                graph.repeated_arcs > 0 && table.width > 3;
  if (doubt.empty() && is_among_0_and_1 && named_ends(table.header.names).empty())
    doubt =
        "its rows are read as arcs, but it may be a faulty adjacency matrix; --format matrix says "
        "what is wrong";
  if (!doubt.empty()) graph.notes.push_back(doubt);
  return graph;
}

bool declares_edge_list(const GraphText& input) {
  const TableStyle style = {likely_dialects(input).front()};
  const ReadOptions none;
  const TableHeader header =
      find_header({input.text, input.source, none}, style, opening_rows(input, style));
  return EdgeListComments(input).declare_edge_list ||
         (header.line > 0 && !header.is_guess && !header.is_comment);
}

}  // namespace fvslab
