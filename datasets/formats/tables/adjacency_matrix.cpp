// Adjacency matrices, bare or with names: an entry in row i and column j is the arc from i to j.

#include "datasets/formats/tables/adjacency_matrix.hpp"

#include <algorithm>
#include <set>

#include "datasets/formats/readers.hpp"
#include "datasets/formats/tables/column_names.hpp"
#include "datasets/formats/tables/number_spellings.hpp"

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
  explicit Entries(const Layout& layout) {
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

  bool are_valid = true;
  bool are_binary = true;
  bool has_empty_diagonal = false;
  bool start_with_fractions = false;
  std::size_t count = 0;
  std::size_t zeros = 0;
};

/// The ways in which the table may be a matrix, the likeliest first.
std::vector<Layout> layouts_of(const Table& table) {
  const bool has_header = table.header.line > 0 && !table.header.is_comment;
  std::span<const KeptRow> rows = table.opening;
  while (has_header && rows[0].line < table.header.line) rows = rows.subspan(1);
  if (rows.empty() || table.broken_line > 0) return {};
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

bool has_distinct_names(const Layout& layout) {
  std::set<std::string_view> rows;
  for (const KeptRow& row : layout.rows) rows.insert(row.cells[0]);
  const std::set<std::string_view> columns(layout.column_names.begin(), layout.column_names.end());
  return columns.size() == layout.column_names.size() && !columns.contains("") &&
         (!layout.has_row_names || rows.size() == layout.rows.size());
}

/// Whether the names, or else the shape, say which vertex each row and column is.
bool fits(const Layout& layout) {
  if (layout.rows.empty() || layout.width == 0 || !has_distinct_names(layout)) return false;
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

std::vector<Vertex> column_vertices(const Layout& layout, NamedArcList& arcs) {
  std::vector<Vertex> vertices;
  for (std::size_t column = 0; column < layout.width; ++column) {
    const std::string name =
        layout.column_names.empty() ? std::to_string(column + 1) : layout.column_names[column];
    vertices.push_back(arcs.vertex(name, [&] { return layout.header_line; }));
  }
  return vertices;
}

void question_the_names(const Layout& layout, NamedGraph& graph) {
  if (graph.graph.vertex_count() != layout.width || !layout.is_square())
    graph.notes.emplace_back(
        "the rows and columns of the matrix have partly different names; each name is read as a "
        "vertex");
  for (const char* total : {"All", "Sum", "Total"}) {
    if (layout.is_matched_by_name() && layout.column_names.back() == total)
      graph.notes.push_back(
          fmt::format("{} is read as a vertex; remove it if it holds totals", quote(total)));
  }
}

NamedGraph read_entries(const Table& table, Layout layout) {
  const GraphText& input = table.input;
  const bool is_by_name = layout.is_matched_by_name();
  const KeptRow above = {layout.rows[0].line - 1};
  if (layout.has_row_names && !is_by_name &&
      (layout.column_names.empty() || are_default_names(layout.column_names))) {
    layout.column_names.clear();
    for (TableRows rows(input, table.style, above); rows.next();)
      layout.column_names.emplace_back(rows[0].text);
    layout.column_names.resize(layout.width);
  }
  NamedArcList arcs(input);
  const std::vector<Vertex> heads = column_vertices(layout, arcs);
  if (arcs.names().size() != layout.width)
    input.fail(layout.rows[0].line, "two rows of the matrix have the same name");
  std::size_t unknown = 0;
  std::size_t count = 0;
  for (TableRows rows(input, table.style, above); rows.next(); ++count) {
    const std::size_t width = layout.first_column() + layout.width;
    if (rows.size() < width || rows.filled_size() > width || count == layout.height) {
      rows.fail(fmt::format("this row has {} fields, but the matrix is {} by {}; is it cut off?",
                            rows.size(), layout.height, layout.width));
    }
    const Vertex tail =
        is_by_name ? arcs.vertex(rows[0].text, [&] { return rows.line(); }) : heads[count];
    for (std::size_t column = 0; column < layout.width; ++column) {
      const std::string_view cell = rows[layout.first_column() + column].text;
      const auto entry = entry_in(cell);
      if (!entry) rows.fail(fmt::format("the entry {} of the matrix is no number", quote(cell)));
      if (*entry != 0) arcs.list().add(tail, heads[column], false, *entry != 1);
      unknown += is_unknown(cell) ? 1 : 0;
    }
  }
  if (!is_by_name && count != layout.width)
    input.fail(
        layout.rows[0].line,
        fmt::format("the matrix is {} by {}; a graph needs a square one", count, layout.width));
  const std::vector<std::string> notes = settle_number_spellings(input, arcs);
  NamedGraph graph = arcs.finish("matrix");
  graph.notes = notes;
  if (unknown > 0)
    graph.notes.push_back(
        fmt::format("{} of its entries are missing or infinite, and are read as no arc", unknown));
  question_the_names(layout, graph);
  return graph;
}

/// A matrix that is cut off, or is one of incidences, must not pass for arcs between 0 and 1.
void refuse_if_oblong(const Table& table, const Layout& layout, const Entries& entries) {
  const bool is_like_matrix = entries.are_binary
                                  ? layout.width > 3 || layout.height > 4
                                  : layout.width > 4 && 3 * entries.zeros > 2 * entries.count;
  if (layout.width < 3 || !is_like_matrix || table.ragged_line > 0 ||
      !named_ends(table.header.names).empty() ||
      table.column(layout.first_column()).values().size() > 2 + layout.height / 2)
    return;
  table.input.fail(layout.rows[0].line,
                   fmt::format("this looks like a matrix of {} by {}, but a graph needs the same "
                               "vertices down and across; is it cut off? --columns 1,2 reads it as "
                               "an edge list (\"columns\" in a config)",
                               layout.height, layout.width));
}

}  // namespace

std::optional<NamedGraph> read_if_matrix(const Table& table, std::string& doubt) {
  std::vector<Layout> layouts = layouts_of(table);
  std::erase_if(layouts, [](const Layout& layout) {
    return layout.rows.empty() || !Entries(layout).are_valid;
  });
  for (const Layout& layout : layouts) {
    if (!fits(layout)) continue;
    const Entries entries(layout);
    if (is_likelier_than_arcs(layout, entries)) {
      NamedGraph graph = read_entries(table, layout);
      if (layout.width <= 3 && !layout.is_matched_by_name()) {
        graph.notes.emplace_back(
            "it is read as an adjacency matrix. --format matrix confirms it, and --columns 1,2 "
            "reads its rows as arcs");
      }
      return graph;
    }
    const bool is_one_two_cycle = entries.count == 4 && entries.are_binary && entries.zeros == 2 &&
                                  entries.has_empty_diagonal;
    const bool may_be_one = entries.are_binary || entries.zeros >= layout.width ||
                            layout.width > 4 || (layout.is_matched_by_name() && layout.is_square());
    if (may_be_one && !is_one_two_cycle && layout.width >= 2 && layout.is_square() &&
        named_ends(table.header.names).empty())
      doubt =
          "its rows are read as arcs, but it may be an adjacency matrix; --format matrix reads it "
          "so";
  }
  for (const Layout& layout : layouts) refuse_if_oblong(table, layout, Entries(layout));
  return std::nullopt;
}

NamedGraph read_matrix(const GraphText& input) {
  const Table table = survey_table(input);
  if (table.broken_line > 0)
    input.fail(table.broken_line, "a quote is not closed, or text follows it");
  const std::vector<Layout> layouts = layouts_of(table);
  const auto found = std::ranges::find_if(layouts, fits);
  if (found != layouts.end()) return read_entries(table, *found);
  input.fail(std::max<std::size_t>(table.first_line, 1),
             fmt::format("expected a square matrix, perhaps with names, but found {} of {}",
                         count_of(table.row_count, "row"), count_of(table.width, "field")));
}

}  // namespace fvslab
