// Edge lists: an arc in each row of a table.

#include <algorithm>

#include "datasets/formats/readers.hpp"
#include "datasets/formats/tables/table.hpp"

namespace fvslab {
namespace {

constexpr std::size_t kMostOtherColumns = 100;

/// Nothing says that it is an edge list, so it must look like one.
void refuse_unless_regular(const Table& table) {
  const GraphText& input = table.input;
  if (table.row_count == 0)
    throw InputError("{}: no graph: the text is empty or all comments", input.source);
  if (!input.options.columns.empty()) return;
  const auto is_list = [](const KeptRow& row) {
    return row.cells[0].ends_with(':') &&
           (row.cells.size() == 1 || !row.cells.back().ends_with(':'));
  };
  if (std::ranges::all_of(table.opening, is_list))
    input.fail(table.first_line,
               "these look like lists of successors; remove the colons, and use --format adjlist");
  if (table.ragged_line == 0 || std::min(table.width, table.ragged_width) < 2) return;
  input.fail(table.ragged_line,
             "this line has {} fields and line {} has {}. --format edges ignores further columns, "
             "--format edges-header the first line too, --format adjlist reads them as further "
             "successors, and --format sif as successors after a relation (\"format\" in a config)",
             table.ragged_width, table.first_line, table.width);
}

int bracket_step(char c) {
  if (c == '[' || c == '(' || c == '{') return 1;
  return c == ']' || c == ')' || c == '}' ? -1 : 0;
}

/// Reports the entries of a dictionary as Python prints it: 'weight': 2, 'tags': ['a', 'b'].
void set_attributes(std::string_view text, Weights& weights) {
  std::size_t start = 0;
  std::size_t colon = 0;
  int depth = 0;
  char open_quote = 0;
  for (std::size_t at = 0; at <= text.size(); ++at) {
    const char c = at < text.size() ? text[at] : ',';
    if (open_quote != 0) {
      at += c == '\\' ? 1 : 0;
      if (c == open_quote) open_quote = 0;
      continue;
    }
    if (c == '\'' || c == '"') open_quote = c;
    depth += bracket_step(c);
    if (depth == 0 && c == ':') colon = at;
    if (depth != 0 || c != ',') continue;
    const std::string_view key = colon > start ? trim(text.substr(start, colon - start)) : "";
    std::string_view value = trim(text.substr(0, at).substr(std::min(colon + 1, at)));
    if (value.starts_with("np.") && value.ends_with(')') && value.find('(') < value.size())
      value = value.substr(0, value.size() - 1).substr(value.find('(') + 1);  // np.float64(0.5)
    if (key.size() > 2) weights.set(key.substr(1, key.size() - 2), value);
    start = at + 1;
  }
}

class EdgeListReader {
 public:
  EdgeListReader(const Table& table, const ColumnChoice& choice) : table_(table), choice_(choice) {
    if (table_.row_count > 0 && last_ >= table_.width && is_chosen_) {
      input_.fail(table_.first_line, "--columns asks for column {}, but this row has {}", last_ + 1,
                  table_.width);
    }
    for (std::size_t column = table_.column(0).is_distinct() ? 1 : 0;
         column < last_ && !has_arrows_; ++column)
      has_data_before_ |=
          !ends_.has(column) && table_.column(column).kind() != ColumnSample::kEmpty;
    list_other_columns();
  }

  NamedArcList read(bool mirror) {
    while (rows_.next()) read_row(mirror);
    const auto is_vertex = [&](const std::string& name) {
      return arcs_.names.find(name).has_value();
    };
    if (rows_.repeated_header_line() > 0 && std::ranges::any_of(choice_.names, is_vertex))
      arcs_.notes.add(
          "line {} repeats the header, and is left out; change the header if it is an arc",
          rows_.repeated_header_line());
    return std::move(arcs_);
  }

 private:
  struct OtherColumn {
    std::size_t number;
    std::string key;
  };

  /// A column with no name goes by its number, but the first after the arc is the weight.
  void list_other_columns() {
    const std::string& chosen = input_.options.cost_attribute;
    const Cells& names = choice_.names;
    const auto number = parse_number<std::size_t>(chosen);
    const auto of_costs = number ? std::optional(*number - 1) : column_named(names, chosen);
    if (!chosen.empty() && of_costs && ends_.has(*of_costs)) {
      input_.fail(
          table_.first_line,
          "column {} is read as an end of the arcs, so it holds no costs; --columns chooses "
          "other ends",
          *of_costs + 1);
    }
    // An arc may lack its weight in the first row too.
    const std::size_t width = std::max({table_.width, table_.ragged_width, names.size()});
    for (std::size_t column = 0; column < width; ++column) {
      const bool is_named = column < names.size() && !names[column].empty() &&
                            !is_number(names[column]) &&
                            !are_default_names(std::span(names).subspan(names[0].empty() ? 1 : 0));
      if (!chosen.empty() && column == of_costs) {
        others_.push_back({column, chosen});
      } else if (ends_.has(column) || column >= kMostOtherColumns) {
        continue;
      } else if (is_named) {
        others_.push_back({column, names[column]});
      } else if (column > last_) {
        const bool is_weight = column == last_ + 1 && !column_named(names, kUnnamedWeight);
        others_.push_back(
            {column, is_weight ? std::string(kUnnamedWeight) : std::to_string(column + 1)});
      }
    }
  }

  /// A separator within a name, or a cell that is left out, moves the cells after it.
  void check_width() {
    const std::size_t width = has_header_ ? choice_.names.size() : table_.width;
    const bool is_wider = rows_.size() > width && rows_.filled_size() > width;
    const bool may_lack_a_cell = rows_.size() < width && last_ > 1 && has_blanks_;
    const bool names_may_be_cut =
        is_wider && (last_ > 1 || (has_header_ && width == 2)) && !is_number(rows_[width].text);
    if (!may_lack_a_cell && !names_may_be_cut) return;
    rows_.fail(
        "this line has {} fields, and {} has {}, so its tail and head cannot be told; put quotes "
        "around any name that holds a separator, or give their places with --columns",
        rows_.size(), has_header_ ? "the header" : "the first row", width);
  }

  Vertex vertex_in(std::size_t column) {
    const Cell cell = rows_[column];
    if (cell.text.empty()) {
      rows_.fail("expected an arc, but {}. Is the file cut off, or in another --format?",
                 rows_.size() == 1 ? quote(rows_[0].text) + " is a single field"
                                   : fmt::format("column {} is empty", column + 1));
    }
    if (!cell.is_quoted && means_missing(cell.text)) {
      const ColumnSample& others = table_.column(column);
      if (others.is_mostly_quoted() || others.kind() == ColumnSample::kWholeNumbers) {
        rows_.fail(
            "{} stands for a missing value; remove this row, or put the name in quotes if "
            "it is one",
            quote(cell.text));
      }
      if (!arcs_.names.find(cell.text)) {
        arcs_.notes.add(
            "{} on line {} is read as a vertex, but may stand for a missing value; quotes confirm "
            "that it is a name",
            quote(cell.text), rows_.line());
      }
    }
    return arcs_.vertex(cell.text, [this] { return rows_.line(); });
  }

  Arrowheads heads_of_row() const {
    if (type_ && lowercase(rows_[*type_].text) == "undirected") return kNoHeads;
    if (!has_arrows_) return {};
    const std::optional<Arrowheads> arrow = arrow_in(rows_[ends_.tail + 1].text);
    const std::string_view after = rows_[last_ + 1].text;
    const bool names_go_on = has_blanks_ && !has_header_ && !is_chosen_ &&
                             ((ends_.tail > 0 && !is_number(rows_[0].text)) ||
                              (rows_.filled_size() > last_ + 1 && !is_number(after)));
    if (!arrow || arrow_in(after) || names_go_on)
      rows_.fail("expected one arc, as in 'a -> b'; put quotes around a name that holds a blank");
    return *arrow;
  }

  void read_row(bool is_mirrored) {
    if (!is_chosen_ && rows_.size() > last_) check_width();
    const Arrowheads heads = is_mirrored ? kNoHeads : heads_of_row();
    if (heads == kNoHeads) input_.mirrors_edges(rows_.line(), "this row says so");
    const Vertex tail = vertex_in(ends_.tail);
    const bool has_data = has_data_before_ || !rows_.attributes().empty() ||
                          (rows_.size() > last_ + 1 && rows_.filled_size() > last_ + 1);
    arcs_.add_edge({tail, vertex_in(ends_.head)}, rows_.line(), heads, has_data);
    if (!rows_.attributes().empty()) return set_attributes(rows_.attributes(), arcs_.weights);
    if (others_.empty()) return;
    if (!input_.options.cost_attribute.empty()) check_width_for_costs();
    std::erase_if(others_, [&](const OtherColumn& column) {
      return !arcs_.weights.set(column.key, rows_[column.number].text);
    });
  }

  /// A decimal comma among commas would lose its fraction.
  void check_width_for_costs() const {
    const std::size_t width = has_header_ ? choice_.names.size() : table_.width;
    if (rows_.filled_size() <= width || has_blanks_) return;
    rows_.fail(
        "this line has {} fields, and {} has {}, so its cost cannot be told; put quotes around a "
        "number or name that holds a separator",
        rows_.filled_size(), has_header_ ? "the header" : "the first row", width);
  }

  const Table& table_;
  const ColumnChoice& choice_;
  const GraphText& input_ = table_.input;
  const Ends ends_ = choice_.ends;
  const std::size_t last_ = std::max(ends_.tail, ends_.head);
  const bool is_chosen_ = !input_.options.columns.empty();
  const bool has_header_ = table_.header.is_a_row();
  const bool has_blanks_ = table_.style.dialect.separator == Dialect::kBlanks;
  const bool has_arrows_ =
      ends_.tail + 2 == ends_.head && table_.column(ends_.tail + 1).kind() == ColumnSample::kArrows;
  /// Gephi's column that says "Directed" or "Undirected".
  const std::optional<std::size_t> type_ = column_named(choice_.names, "type");
  bool has_data_before_ = false;
  std::vector<OtherColumn> others_;  ///< Those of which more is to be learnt.
  TableRows rows_ = table_.rows();
  NamedArcList arcs_{input_};
};

}  // namespace

NamedGraph read_rows_as_arcs(const Table& table) {
  const EdgeListComments comments(table.input);
  if (comments.bipartite_line > 0)
    table.input.fail(
        comments.bipartite_line,
        "the graph is bipartite, with two separate numberings, so it has no directed cycles");
  const bool mirror = comments.mirror_edges();
  if (table.input.options.format.empty() && !comments.declare_edge_list && table.header.line == 0)
    refuse_unless_regular(table);
  const ColumnChoice choice = choose_columns(table);
  NamedArcList arcs = EdgeListReader(table, choice).read(mirror);
  if (!choice.doubt.empty()) arcs.notes.push_back(choice.doubt);
  join_number_spellings(arcs);
  check_edge_list(table, choice, arcs);
  NamedGraph graph = arcs.finish(table.header.is_a_row() ? "edges-header" : "edges");
  for (const std::size_t column : {choice.ends.tail, choice.ends.head})
    graph.columns.push_back({column + 1, column < choice.names.size() ? choice.names[column] : ""});
  return graph;
}

NamedGraph read_edge_list(const GraphText& input) { return read_rows_as_arcs(survey_table(input)); }

bool declares_edge_list(const GraphText& input) {
  const TableStyle style = {likely_dialects(input).front()};
  const ReadOptions none;
  const TableHeader header =
      find_header({{input.text, input.source, none}, style, opening_rows(input, style)});
  return EdgeListComments(input).declare_edge_list || (header.is_a_row() && !header.is_guess);
}

}  // namespace fvslab
