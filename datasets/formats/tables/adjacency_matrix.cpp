// Adjacency matrices, bare or with names: an entry in row i and column j is the arc from i to j.

#include <algorithm>
#include <set>

#include "datasets/formats/readers.hpp"
#include "datasets/formats/tables/table.hpp"

namespace fvslab {
namespace {

bool is_unknown(std::string_view cell) {
  return means_missing(cell) || cell == "inf" || cell == "Inf";
}

/// Nothing if the cell is no entry of a matrix.
std::optional<double> entry_in(std::string_view cell) {
  if (cell == "0" || cell.empty() || is_unknown(cell)) return 0;
  if (const auto number = parse_number<double>(cell)) return number;
  std::string word = lowercase(cell);
  if (word == "true" || word == "false") return word == "true" ? 1 : 0;
  std::ranges::replace(word, ',', '.');
  return parse_number<double>(word);
}

/// Where the names and the entries of a matrix are.
struct Layout {
  std::span<const KeptRow> rows;  ///< The first rows of entries.
  std::size_t header_line = 0;
  Cells column_names;  ///< Empty if there are none.
  bool has_row_names = false;
  std::size_t height = 0;
  std::size_t width = 0;
  bool has_word_in_corner = false;

  std::size_t first_column() const { return has_row_names ? 1 : 0; }
  bool is_square() const { return height == width; }

  /// How many of the first rows bear the name of a column.
  std::size_t shared_names() const {
    const std::set<std::string_view> names(column_names.begin(), column_names.end());
    return !has_row_names ? 0 : std::ranges::count_if(rows, [&](const KeptRow& row) {
      return names.contains(row.cells[0]) || names.contains(row.cells[0] + ".0");
    });
  }

  /// Names may stand in any order, and a cross-table lacks those that have no arc.
  bool is_matched_by_name() const { return shared_names() > 0; }
};

/// What the first rows of entries hold.
struct Entries {
  explicit Entries(const Layout& layout) : are_valid(!layout.rows.empty()) {
    std::set<std::string_view> diagonal;
    for (std::size_t row = 0; row < layout.rows.size() && are_valid; ++row) {
      const Cells& cells = layout.rows[row].cells;
      for (std::size_t column = 0; column + layout.first_column() < cells.size(); ++column) {
        const auto entry = entry_in(cells[column + layout.first_column()]);
        are_valid = are_valid && entry;
        ++count;
        zeros += entry == 0 ? 1 : 0;
        are_binary = are_binary && entry && (*entry == 0 || *entry == 1);
        if (row == column) diagonal.insert(cells[column + layout.first_column()]);
        start_with_fractions |= column == 0 && entry && *entry != std::floor(*entry);
      }
    }
    has_empty_diagonal = diagonal.size() == 1 && entry_in(*diagonal.begin()) == 0;
  }

  bool are_valid;
  bool are_binary = true;
  bool has_empty_diagonal = false;
  bool start_with_fractions = false;
  std::size_t count = 0;
  std::size_t zeros = 0;
};

/// The ways in which the table may be a matrix, the likeliest first.
std::vector<Layout> layouts_of(const Table& table) {
  const bool has_header = table.header.is_a_row();
  std::span<const KeptRow> rows = table.opening;
  while (has_header && rows[0].line < table.header.line) rows = rows.subspan(1);
  if (rows.empty()) return {};
  const std::size_t height = table.row_count + (has_header ? 1 : 0);
  Cells top = rows[0].cells;
  std::size_t width = rows.back().cells.size();
  // Some programs end every line with a separator.
  if (top.size() == width && std::ranges::all_of(rows, [&](const KeptRow& row) {
        return row.cells.size() == width && row.cells.back().empty();
      })) {
    top.resize(--width);
  }
  const Layout named{rows.subspan(1), rows[0].line, top, true, height - 1, width - 1};
  if (top.size() + 1 == width) return {named};
  if (top.size() != width) return {};
  Layout with_corner = named;
  with_corner.column_names.erase(with_corner.column_names.begin());
  with_corner.has_word_in_corner = !top[0].empty() && !entry_in(top[0]);
  std::vector<Layout> layouts = {{rows, 0, {}, false, height, width},
                                 {rows.subspan(1), rows[0].line, top, false, height - 1, width},
                                 {rows, 0, {}, true, height, width - 1}};
  // An empty corner is an entry too, if all of the diagonal is empty.
  const bool is_bare = is_number(top[0]) || (rows.size() > 1 && entry_in(rows[1].cells[0]) &&
                                             std::ranges::count(top, "") > 1);
  if (!is_bare) layouts.insert(layouts.begin(), with_corner);
  return layouts;
}

/// Whether the names, or else the shape, say which vertex each row and column is.
bool fits(const Layout& layout) {
  std::set<std::string_view> rows;
  for (const KeptRow& row : layout.rows) rows.insert(row.cells[0]);
  const std::set<std::string_view> columns(layout.column_names.begin(), layout.column_names.end());
  if (rows.empty() || layout.width == 0 || columns.contains("")) return false;
  if (columns.size() < layout.column_names.size()) return false;
  if (layout.has_row_names && rows.size() < layout.rows.size()) return false;
  if (layout.is_matched_by_name()) return true;
  const bool has_two_sets_of_names = layout.has_row_names && !layout.column_names.empty() &&
                                     !is_number(layout.rows[0].cells[0]) &&
                                     !are_default_names(layout.column_names);
  return layout.is_square() && !has_two_sets_of_names;
}

bool is_likelier_than_arcs(const Layout& layout, const Entries& entries) {
  const bool is_sparse =
      entries.are_binary || (layout.width > 3 && 3 * entries.zeros >= entries.count);
  if (layout.is_matched_by_name()) {
    const bool are_words = !std::ranges::all_of(layout.column_names, is_number);
    const bool are_the_same = layout.is_square() && layout.shared_names() == layout.rows.size();
    if (are_words)
      return layout.width >= 2 && (are_the_same || named_ends(layout.column_names).empty());
    if (are_the_same) return is_sparse || entries.has_empty_diagonal || layout.width > 3;
    return (layout.width > 2 || layout.has_word_in_corner) && 3 * entries.zeros >= entries.count &&
           layout.height <= 4 * layout.width;
  }
  return layout.width > 2 && named_ends(layout.column_names).empty() &&
         (is_sparse || entries.has_empty_diagonal || entries.start_with_fractions ||
          layout.width >= 8);
}

/// The columns' vertices, in their order. A matrix may have its names at its left only.
void add_column_names(const Table& table, const Layout& layout, NamedArcList& arcs) {
  const bool has_own = !layout.column_names.empty();
  const bool are_at_left = layout.has_row_names && !layout.is_matched_by_name() &&
                           (!has_own || are_default_names(layout.column_names));
  TableRows rows(table.input, table.style, {layout.rows[0].line - 1});
  for (std::size_t column = 0; column < layout.width; ++column) {
    std::string name = has_own ? layout.column_names[column] : std::to_string(column + 1);
    if (are_at_left && rows.next()) name = rows[0].text;
    if (arcs.vertex(name, [&] { return std::max(rows.line(), layout.header_line); }) != column)
      rows.fail("two rows of the matrix have the same name");
  }
}

NamedGraph read_entries(const Table& table, const Layout& layout) {
  const bool is_by_name = layout.is_matched_by_name();
  NamedArcList arcs(table.input);
  add_column_names(table, layout, arcs);
  std::size_t unknown = 0;
  Vertex count = 0;
  for (TableRows rows(table.input, table.style, {layout.rows[0].line - 1}); rows.next(); ++count) {
    const std::size_t width = layout.first_column() + layout.width;
    if (rows.size() < width || rows.filled_size() > width || count == layout.height) {
      rows.fail("this row has {} fields, but the matrix is {} by {}; is it cut off?", rows.size(),
                layout.height, layout.width);
    }
    const Vertex tail = is_by_name ? arcs.vertex(rows[0].text, [&] { return rows.line(); }) : count;
    for (Vertex column = 0; column < layout.width; ++column) {
      const std::string_view cell = rows[layout.first_column() + column].text;
      const auto entry = entry_in(cell);
      if (!entry) rows.fail("the entry {} of the matrix is no number", quote(cell));
      unknown += is_unknown(cell) ? 1 : 0;
      if (*entry == 0) continue;
      arcs.add({tail, column}, rows.line(), false, *entry != 1);
      arcs.weights.set(kUnnamedWeight, lowercase(cell) == "true" ? "1" : cell);
    }
  }
  join_number_spellings(arcs);
  if (unknown > 0)
    arcs.notes.add("{} of its entries are missing or infinite, and are read as no arc", unknown);
  if (arcs.names.size() != layout.width || !layout.is_square())
    arcs.notes.add("its rows and columns have partly different names; each name is a vertex");
  for (const char* total : {"All", "Sum", "Total"}) {
    if (is_by_name && layout.column_names.back() == total)
      arcs.notes.add("{} is read as a vertex; remove it if it holds totals", quote(total));
  }
  return arcs.finish("matrix");
}

bool may_be_matrix(const Layout& layout, const Entries& entries) {
  const bool is_one_two_cycle =
      entries.count == 4 && entries.are_binary && entries.zeros == 2 && entries.has_empty_diagonal;
  if (is_one_two_cycle || layout.width < 2 || !layout.is_square()) return false;
  return entries.are_binary || entries.zeros >= layout.width || layout.width > 4 ||
         layout.is_matched_by_name();
}

/// A matrix that is cut off, or is one of incidences, must not pass for arcs between 0 and 1.
void refuse_if_oblong(const Table& table, const Layout& layout, const Entries& entries) {
  const bool is_like_matrix = entries.are_binary
                                  ? layout.width > 3 || layout.height > 4
                                  : layout.width > 4 && 3 * entries.zeros > 2 * entries.count;
  if (layout.width < 3 || !is_like_matrix || table.ragged_line > 0 ||
      !named_ends(table.header.names).empty() ||
      table.column(layout.first_column()).values.size() > 2 + layout.height / 2)
    return;
  table.input.fail(
      layout.rows[0].line,
      "this looks like a matrix of {} by {}, but a graph needs the same vertices down and across; "
      "is it cut off? --columns 1,2 reads it as an edge list (\"columns\" in a config)",
      layout.height, layout.width);
}

}  // namespace

NamedGraph read_table(const GraphText& input) {
  const Table table = survey_table(input);
  if (!input.options.columns.empty()) return read_rows_as_arcs(table);
  std::vector<Layout> layouts = layouts_of(table);
  std::erase_if(layouts, [](const Layout& layout) { return !Entries(layout).are_valid; });
  bool is_doubtful = false;
  for (const Layout& layout : layouts) {
    if (!fits(layout)) continue;
    is_doubtful = is_doubtful || may_be_matrix(layout, Entries(layout));
    if (!is_likelier_than_arcs(layout, Entries(layout))) continue;
    NamedGraph graph = read_entries(table, layout);
    if (layout.width <= 3 && !layout.is_matched_by_name())
      graph.notes.add(
          "it is read as an adjacency matrix. --format matrix confirms it, and --columns 1,2 reads "
          "its rows as arcs");
    return graph;
  }
  for (const Layout& layout : layouts) refuse_if_oblong(table, layout, Entries(layout));
  NamedGraph graph = read_rows_as_arcs(table);
  const bool is_among_0_and_1 = graph.graph.vertex_count() <= 3 && graph.vertex_named("0") &&
                                graph.repeated_arcs > 0 && table.width > 3;
  if ((is_doubtful || is_among_0_and_1) && named_ends(table.header.names).empty())
    graph.notes.add(
        "its rows are read as arcs, but it may be an adjacency matrix; --format matrix reads it "
        "so, or says what is wrong");
  return graph;
}

NamedGraph read_matrix(const GraphText& input) {
  const Table table = survey_table(input);
  const std::vector<Layout> layouts = layouts_of(table);
  const auto found = std::ranges::find_if(layouts, fits);
  if (found != layouts.end()) return read_entries(table, *found);
  input.fail(std::max<std::size_t>(table.first_line, 1),
             "expected a square matrix, perhaps with names, but found {} of {}",
             count_of(table.row_count, "row"), count_of(table.width, "field"));
}

}  // namespace fvslab
